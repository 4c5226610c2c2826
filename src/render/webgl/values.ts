import type { DrawnField } from '../../display/display-list.js';
import { latticeOf, placeGrid } from '../../numerics/fields/grid-axes.js';
import type {
  GridField,
  MappedField,
  MeshField,
  ScalarField,
  SumField,
} from '../../numerics/fields/scalar-field.js';
import type { PixelWindow } from '../../numerics/fields/window.js';
import type { Extent, Point } from '../../numerics/geometry.js';
import { DEGREE } from '../../numerics/orthographic.js';
import type { Box, Pass, Target } from './device.js';
import { boxOf, intersectBoxes, isEmpty, type Frame } from './frame.js';
import { interpolateRows, refine } from './interpolation.js';
import { drawPeriodic } from './periodic.js';
import { bindProjection, placementKey, PointPacker } from './placement.js';
import type { Shader } from './programs.js';
import type { Scans } from './scans.js';
import { sameKey } from './uploads.js';
import { CONTOURS, GLOBE_GRID, GRID, TRIANGLES } from './value-shaders.js';

type Part = Exclude<ScalarField, SumField>;
type PartPass = [Shader, Pick<Pass, 'uniforms' | 'defines' | 'vertices'> & { box?: Box }];

const partsOf = (field: ScalarField): Part[] =>
  field.kind === 'sum' ? field.parts.flatMap(partsOf) : [field];

/** The pixels whose centres lie in an extent. */
export function pixelsIn({ xMin, xMax, yMin, yMax }: Extent, window: PixelWindow): Box {
  const [west, east] = [xMin, xMax].map((x) => Math.round((x - window.left) / window.dx));
  const [south, north] = [yMin, yMax].map((y) => Math.round((y - window.bottom) / window.dy));
  return intersectBoxes([west, south, east, north], boxOf(window));
}

/** Samples the fields of one picture into planes. A field is sampled again only if another has overwritten it. */
export class Values {
  private held: { plane: string; field: DrawnField; box: Box }[] = [];

  constructor(
    private readonly frame: Frame,
    private readonly scans: Scans,
  ) {}

  /** A target with the field's value at each pixel of the box, for `READ`. */
  sample(field: DrawnField, box: Box, plane: 'values' | 'mask' = 'values'): Target {
    const { frame, scans } = this;
    const target = this.plane(plane);
    if (this.held.some((each) => each.plane === plane && each.field === field && sameKey(each.box, box)))
      return target;
    this.held = this.held.filter((each) => each.plane !== plane || isEmpty(intersectBoxes(each.box, box)));
    this.held.push({ plane, field, box });
    if (field.kind === 'periodic') drawPeriodic(frame, field, scans, target);
    else this.addParts(partsOf(field), box, target);
    return target;
  }

  private plane(name: string): Target {
    const { width, height } = this.frame.projection.window;
    return this.frame.device.target(name, 'R32UI', width, height);
  }

  /** Whole numbers cannot be blended, so the partial sums take turns in two planes. */
  private addParts(parts: readonly Part[], box: Box, result: Target): void {
    const { device, projection } = this.frame;
    let earlier: Target | undefined;
    parts.forEach((part, k) => {
      const target = (parts.length - k) % 2 ? result : this.plane('terms');
      const [shader, pass] = this.planPart(part, box);
      device.clear(target, box);
      device.draw(shader, {
        ...pass,
        target,
        box: intersectBoxes(pass.box ?? box, box),
        defines: { ...pass.defines, ADDS: k > 0, GLOBE: !!projection.window.globe },
        uniforms: { ...pass.uniforms, earlier },
      });
      earlier = target;
    });
  }

  private planPart(field: Part, box: Box): PartPass {
    if (field.kind === 'grid') return this.planGrid(field);
    if (field.kind !== 'contours') return this.planTriangles(field);
    const { uniforms, defines, jump } = this.scans.ofContours(field, box);
    return [CONTOURS, { defines, uniforms: { ...uniforms, jump, base: field.base } }];
  }

  private planGrid(field: GridField): PartPass {
    const { window } = this.frame.projection;
    if (window.globe) return this.planGlobe(field, window.globe);
    const box = pixelsIn(field.extent, window);
    const basis = field.blocky ? 'blocky' : 'cubic';
    return [
      GRID,
      { box, uniforms: interpolateRows(this.frame, field.data, placeGrid(field, window), box, basis) },
    ];
  }

  private planGlobe(field: GridField, centre: Point): PartPass {
    const { left, bottom, dx, dy } = this.frame.projection.window;
    const lattice = latticeOf(field);
    const origin = [((centre.x % 360) - lattice.x) / lattice.dx, -lattice.y / lattice.dy];
    const uniforms = {
      ...refine(this.frame, field, true),
      lattice: [...origin, 1 / (DEGREE * lattice.dx), 1 / (DEGREE * lattice.dy)],
      plane: [left, bottom, dx, dy],
      tilt: [Math.cos(centre.y * DEGREE), Math.sin(centre.y * DEGREE)],
    };
    return [GLOBE_GRID, { uniforms }];
  }

  private planTriangles(field: MeshField | MappedField): PartPass {
    const { projection, uploads } = this.frame;
    const { id, x } = field.geometry;
    const nodes = uploads.get([id, ...placementKey(projection.layout)], () => {
      const packer = new PointPacker(projection.layout, field.geometry, x.length);
      for (let k = 0; k < x.length; k++) packer.add(k, 0);
      return packer.contents;
    });
    const shared = { ...bindProjection(projection), nodes };
    if (field.kind === 'mapped') {
      const uniforms = { ...shared, ...refine(this.frame, field, false), gridWidth: field.width };
      return [
        TRIANGLES,
        { uniforms, defines: { MAPPED: true }, vertices: 6 * (field.width - 1) * (field.height - 1) },
      ];
    }
    const triangles = uploads.get([id], () => ({ data: new Int32Array(field.geometry.triangles) }));
    const uniforms = { ...shared, triangles, values: uploads.floats(field.values) };
    return [TRIANGLES, { uniforms, defines: { MAPPED: false }, vertices: triangles.entries }];
  }
}
