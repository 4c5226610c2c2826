import type { DrawnField } from '../../display/display-list.js';
import { latticeOf } from '../../numerics/fields/grid-axes.js';
import type {
  GridField,
  MappedField,
  MeshField,
  Samples,
  ScalarField,
  SumField,
} from '../../numerics/fields/scalar-field.js';
import type { PixelWindow } from '../../numerics/fields/window.js';
import type { Extent } from '../../numerics/geometry.js';
import { DEGREE } from '../../numerics/orthographic.js';
import type { Box, Pass, Target } from './device.js';
import { boxOf, intersectBoxes, isEmpty, type Frame } from './frame.js';
import { drawPeriodic } from './periodic.js';
import { bindProjection, placementKey, PointPacker } from './placement.js';
import type { Shader, Uniforms } from './programs.js';
import type { Scans } from './scans.js';
import { sameKey } from './uploads.js';
import { CONTOURS, GRID, TRIANGLES } from './value-shaders.js';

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
    const { left, bottom, dx, dy, globe } = window;
    const lattice = latticeOf(field);
    const [x, y, unitX, unitY] = globe ? [globe.x % 360, 0, 1 / DEGREE, 1 / DEGREE] : [left, bottom, dx, dy];
    const tilt = (globe?.y ?? 0) * DEGREE;
    const uniforms = {
      ...this.bindSamples(field),
      wraps: globe ? [1, 0] : [field.wrapX ? 1 : 0, field.wrapY ? 1 : 0],
      blocky: field.blocky ? 1 : 0,
      lattice: [
        (x - lattice.x) / lattice.dx,
        (y - lattice.y) / lattice.dy,
        unitX / lattice.dx,
        unitY / lattice.dy,
      ],
      plane: [left, bottom, dx, dy],
      tilt: [Math.cos(tilt), Math.sin(tilt)],
    };
    return [GRID, { uniforms, box: globe ? undefined : pixelsIn(field.extent, window) }];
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
      const uniforms = { ...shared, ...this.bindSamples(field), wraps: [0, 0], blocky: 0 };
      return [
        TRIANGLES,
        { uniforms, defines: { MAPPED: true }, vertices: 6 * (field.width - 1) * (field.height - 1) },
      ];
    }
    const triangles = uploads.get([id], () => ({ data: new Int32Array(field.geometry.triangles) }));
    const uniforms = { ...shared, triangles, values: uploads.floats(field.values) };
    return [TRIANGLES, { uniforms, defines: { MAPPED: false }, vertices: triangles.entries }];
  }

  private bindSamples({ data, width, height }: Samples): Uniforms {
    return { samples: this.frame.uploads.floats(data, width), sampleCount: [width, height] };
  }
}
