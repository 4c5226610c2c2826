/* The spheres of a tube, as js/tubes.ts paints them. Coordinates are pixels from the middle of the first. */
import { cover, pitch, pixels, rows, touch } from './cover';
import {
  FLOAT,
  add,
  clamp,
  firstColumns,
  fullLevels,
  halves,
  hold,
  holdWord,
  lowHalves,
  mixColours,
  mul,
  nextColumns,
  ones,
  round,
  splat,
  sub,
  toLevels,
  zipLow,
} from './lanes';
import {
  HALFWAY_X,
  HALFWAY_Y,
  HALFWAY_Z,
  LIGHT_X,
  LIGHT_Y,
  LIGHT_Z,
  SPHERE_DEPTHS,
  SPHERE_RIMS,
  SPHERE_SPACING,
  TUBE_HIGHLIGHT,
  TUBE_SHADE,
} from './look';

function dot(x: v128, y: v128, z: v128, a: f32, b: f32, c: f32): v128 {
  return add(add(mul(x, hold(a)), mul(y, hold(b))), mul(z, hold(c)));
}

function mixTowards(colours: v128, over: i32, share: v128, most: f32): v128 {
  return mixColours(colours, holdWord(over), round(mul(clamp(share, ones()), hold(most))));
}

/** The colours at offsets (x, y, z) from the centre. The normal loses its part along the tangent (tx, ty, tz). */
function shade(x: v128, y: v128, z: v128, tx: f32, ty: f32, tz: f32, colour: i32): v128 {
  const along = dot(x, y, z, tx, ty, tz);
  x = sub(x, mul(along, splat(tx)));
  y = sub(y, mul(along, splat(ty)));
  z = sub(z, mul(along, splat(tz)));
  const scale = f32x4.div(ones(), f32x4.sqrt(add(add(mul(x, x), mul(y, y)), add(mul(z, z), hold(1e-6)))));
  const facing = mul(
    add(ones(), mul(scale, dot(x, y, z, <f32>LIGHT_X, <f32>LIGHT_Y, <f32>LIGHT_Z))),
    halves(),
  );
  const lit = mul(mul(facing, facing), f32x4.pmin(mul(mul(scale, hold(3)), f32x4.abs(z)), ones()));
  let specular = f32x4.pmax(
    splat(0),
    mul(scale, dot(x, y, z, <f32>HALFWAY_X, <f32>HALFWAY_Y, <f32>HALFWAY_Z)),
  );
  for (let squarings = 0; squarings < 5; squarings++) specular = mul(specular, specular);
  const shaded = mixTowards(holdWord(colour), 0xff000000, sub(ones(), lit), <f32>TUBE_SHADE);
  return mixTowards(shaded, -1, specular, <f32>TUBE_HIGHLIGHT);
}

/** By `pass`: raises `depths` to a sphere's surface, shades it where it is the nearest, or covers its visible rim. */
export function paintSphere(
  pass: i32,
  depths: i32,
  x: f32,
  y: f32,
  depth: f32,
  radius: f32,
  tx: f32,
  ty: f32,
  tz: f32,
  colour: i32,
): void {
  const reach = hold(radius + 0.5);
  const inner = hold((radius - 0.5) * (radius - 0.5));
  const across = hold(x);
  const centre = zipLow(across, hold(y));
  const sides = zipLow(hold(<f32>pitch), hold(<f32>rows));
  const bounds = clamp(f32x4.ceil(lowHalves(sub(centre, reach), add(centre, reach))), sides);
  const box = round(bounds);
  const limit = hold(f32x4.extract_lane(bounds, 2));
  const middle = hold(pass == SPHERE_RIMS ? depth - <f32>SPHERE_SPACING * radius : depth);
  touch(box);
  for (let j = i32x4.extract_lane(box, 1); j < i32x4.extract_lane(box, 3); j++) {
    const down = hold(<f32>j - y);
    const end = j * pitch + i32x4.extract_lane(box, 2);
    let columns = add(splat(f32x4.extract_lane(bounds, 0)), firstColumns());
    for (let k = j * pitch + i32x4.extract_lane(box, 0); k < end; k += 4, columns = nextColumns(columns)) {
      const right = sub(columns, across);
      const squared = add(mul(right, right), mul(down, down));
      const isInBox = f32x4.lt(columns, limit);
      const nearest = v128.load(depths + k * FLOAT);
      if (pass == SPHERE_RIMS) {
        const isRim = v128.and(v128.and(isInBox, f32x4.ge(squared, inner)), f32x4.gt(middle, nearest));
        const levels = toLevels(v128.and(mul(sub(reach, f32x4.sqrt(squared)), fullLevels()), isRim));
        v128.store32_lane(cover + k, i8x16.max_u(levels, v128.load32_zero(cover + k)), 0);
        continue;
      }
      // The surface is NaN beside the sphere, and in lanes of all ones.
      const height = f32x4.sqrt(sub(inner, squared));
      const surface = v128.or(add(middle, height), v128.not(isInBox));
      const isSeen = f32x4.eq(surface, nearest);
      if (pass == SPHERE_DEPTHS) v128.store(depths + k * FLOAT, f32x4.pmax(nearest, surface));
      else if (v128.any_true(isSeen)) {
        const to = pixels + k * FLOAT;
        v128.store(to, v128.bitselect(shade(right, down, height, tx, ty, tz, colour), v128.load(to), isSeen));
      }
    }
  }
}
