import type { FillMark } from '../../display/display-list.js';
import { maxAbs } from '../../numerics/arrays.js';
import type { PeriodicContours } from '../../numerics/fields/periodic-field.js';
import type { ContourField } from '../../numerics/fields/scalar-field.js';
import type { Curves, Point } from '../../numerics/geometry.js';
import type { Box } from './device.js';
import { boxOf, growBox, intersectBoxes, isEmpty, uniteBoxes, type Frame } from './frame.js';
import { middleOf } from './placement.js';
import { scan, scanPeriodic, type Scanned } from './scan.js';
import { sameKey } from './uploads.js';

/** The square on which bounded curves are scanned is at least this many unmagnified pictures across. */
const SQUARE_PICTURES = 8;

/** The scans of one picture. Marks that follow each other with the same curves share one. */
export class Scans {
  private last?: { key: readonly unknown[]; scanned: Scanned };
  private readonly fills = new Map<FillMark, { box: Box; group: { curves: Curves[]; box: Box } }>();

  /** Fills that lie apart, as in the panels of a chart, are scanned together. */
  constructor(
    private readonly frame: Frame,
    fills: readonly FillMark[],
  ) {
    for (const mark of fills) {
      const box = this.findBox(mark.curves);
      const others = [...this.fills.values()];
      const open = others.at(-1)?.group;
      const overlaps = others.some((each) => each.group === open && !isEmpty(intersectBoxes(each.box, box)));
      const group = open && !overlaps ? open : { curves: [], box };
      group.curves.push(mark.curves);
      group.box = uniteBoxes(group.box, box);
      this.fills.set(mark, { box, group });
    }
  }

  ofPeriodic(contours: PeriodicContours): Scanned {
    return this.reuse([contours], () => scanPeriodic(this.frame, contours));
  }

  /** The winding number of curves, within a box. */
  ofClip(curves: Curves, [, south, east, north]: Box): Scanned {
    return this.reuse([curves, south, east, north], () =>
      this.scanBounded([curves], [0, south, east, north]),
    );
  }

  /** The levels of a field within a box, and the `jump` that one level stands for. */
  ofContours({ curves, jump }: ContourField, [, south, east, north]: Box): Scanned & { jump: number } {
    const box = [0, south, east, north] as const;
    this.last = undefined;
    if (typeof jump === 'number') return { ...this.scanBounded([curves], box), jump };
    const largest = maxAbs(jump) || 1;
    return { ...this.scanBounded([curves], box, { jumps: jump, largest }), jump: largest };
  }

  /** The winding number of a fill, and the box that holds it. Undefined if it is out of view. */
  ofFill(mark: FillMark): (Scanned & { box: Box }) | undefined {
    const fill = this.fills.get(mark);
    if (!fill || isEmpty(fill.box)) return undefined;
    const { group, box } = fill;
    return { ...this.reuse([group], () => this.scanBounded(group.curves, group.box, undefined, true)), box };
  }

  private reuse(key: readonly unknown[], make: () => Scanned): Scanned {
    if (!this.last || !sameKey(this.last.key, key)) this.last = { key, scanned: make() };
    return this.last.scanned;
  }

  private findBox({ x, y, z, start, count }: Curves): Box {
    const { projection } = this.frame;
    const { height } = projection.window;
    let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let k = 0; k < start[count]; k++) {
      const seen = projection.toScreen(x[k], y[k], z?.[k]);
      [west, east] = [Math.min(west, seen.x), Math.max(east, seen.x)];
      [south, north] = [Math.min(south, height - seen.y), Math.max(north, height - seen.y)];
    }
    return intersectBoxes(growBox([west, south, east, north], 0), boxOf(projection.window));
  }

  private scanBounded(
    sets: readonly Curves[],
    box: Box,
    steps?: { jumps: ArrayLike<number>; largest: number },
    isFill = false,
  ): Scanned {
    const { projection } = this.frame;
    const { layout, view, window, isTurnable } = projection;
    const { left, bottom, dx, dy, width, height } = window;
    // A power of two stays the same while the picture is resized, and so do the nodes.
    const [across, up] = [dx * width, dy * height].map(
      (side) => 2 ** Math.ceil(Math.log2(SQUARE_PICTURES * Math.max(view.zoom, 1) * side)),
    );
    const middle = isTurnable ? { x: 0, y: 0 } : middleOf(layout);
    // In a solid, fields and their clips are in the picture plane already.
    const isProjected = isFill ? isTurnable : layout.kind === 'globe';
    const locate = ({ x, y, z }: Curves, k: number): Point => {
      if (!isProjected) return { x: (x[k] - middle.x) / across, y: (y[k] - middle.y) / up };
      const seen = projection.toScreen(x[k], y[k], z?.[k]);
      return { x: (left + seen.x * dx) / across, y: (bottom + (height - seen.y) * dy) / up };
    };
    const share = steps && ((c: number): number => steps.jumps[c] / steps.largest);
    const turning = isProjected ? [view.x, view.y, view.turn, view.tilt] : [];
    return scan(this.frame, {
      outlines: sets.map((curves) => ({
        curves,
        repeats: 0,
        share,
        locate: (k) => locate(curves, k),
      })),
      key: [steps?.jumps, across, up, middle.x, middle.y, ...turning],
      window: {
        width,
        height,
        left: (left - middle.x) / across,
        bottom: (bottom - middle.y) / up,
        dx: dx / across,
        dy: dy / up,
      },
      box,
    });
  }
}
