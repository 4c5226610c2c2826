import { extent } from '../../numerics/arrays.js';
import { curveOf, curvesThrough } from '../../numerics/geometry.js';
import type { DisplayList, Mark } from '../../display/display-list.js';
import { GRAVITY } from '../shared/air.js';
import type { DrawRequest } from '../shared/model.js';
import { distanceAxis, drawPanelFrame } from '../shared/panels.js';
import type { Atmosphere, State } from './atmosphere.js';
import { CEILING } from './description.js';
import type { Fields } from './fields.js';

/** The least range of each field's colours, so that rounding errors look like the calm that they are. */
const LEAST_RANGE: Readonly<Record<string, number>> = { u: 0.5, v: 0.5, w: 0.02, warming: 0.3, force: 1e-4 };

/** The share of a field's peak at which its colours end. Errors peak in a few cells, and would leave the rest dark. */
const EXPOSURE = 0.7;

const COLD = '#6cc3f0';

/** The interfaces that are in the picture, in every panel. With step coordinates they run on inside the mountain. */
function traceInterfaces({ rooms, rows, spacing, interfaceHeights }: Atmosphere): number[][][] {
  return rooms.flatMap(({ first, end }) =>
    Array.from({ length: rows - 1 }, (_, k) =>
      Array.from({ length: end - first + 2 }, (_, n) => {
        const place = Math.min(Math.max(first + n - 0.5, first), end);
        const height = interfaceHeights[Math.min(Math.floor(place), end - 1) * rows + k + 1];
        return [place * spacing, height < CEILING ? height : NaN];
      }),
    ),
  );
}

function drawColdPool({ sounding, columns, spacing }: Atmosphere): Mark[] {
  if (sounding.coldTop === undefined) return [];
  const y = sounding.geopotential(sounding.coldTop) / GRAVITY;
  const width = columns * spacing;
  return [
    { kind: 'line', curves: curveOf([0, width], [y, y]), colour: COLD, opacity: 0.7, dash: 4 },
    { kind: 'text', caption: 'cold', x: 0.99 * width, y, row: 0.8, align: 'right', colour: COLD },
  ];
}

/** Draws the states of one atmosphere. */
export class SigmaDrawing {
  private readonly fields: Fields;
  private readonly fixedMarks: Mark[];

  constructor(fields: Fields) {
    const { air, skyline, domain } = fields;
    const rooms = air.rooms.length;
    this.fields = fields;
    this.fixedMarks = [
      { kind: 'line', curves: curvesThrough(...traceInterfaces(air)), colour: 'faint', opacity: 0.3 },
      ...drawColdPool(air),
      { kind: 'fill', curves: fields.between(0), colour: 'ground' },
      { kind: 'line', curves: curveOf(skyline.x, skyline.y), colour: 'faint', width: 1.2 },
      ...drawPanelFrame(domain.extent, rooms, (panel) => distanceAxis(panel, rooms > 1 ? panel.middle : 0)),
    ];
  }

  draw(state: State, { field: name, overlays }: DrawRequest): DisplayList {
    const { fields } = this;
    const { rooms, spacing } = fields.air;
    const build = (name: string) => fields.buildField(name, state);
    const field = build(name);
    const { min, max } = extent(Array.from(field.data).filter((_, at) => field.geometry.y[at] < CEILING));
    const labels = rooms.flatMap(({ first, end, coordinate }): Mark[] => {
      const place = { kind: 'text', x: ((first + end) * spacing) / 2, y: CEILING } as const;
      const speed = Number(fields.peakWind(state, first, end).toFixed(1));
      return [
        { ...place, caption: coordinate, row: 1 },
        { ...place, caption: 'wind', places: { speed }, row: 2.2, colour: 'faint' },
      ];
    });
    return {
      marks: [{ kind: 'field', field }, ...this.fixedMarks, ...labels],
      range:
        name === 'theta'
          ? [Math.floor(min), Math.ceil(max)]
          : Math.max(-EXPOSURE * min, EXPOSURE * max, LEAST_RANGE[name]),
      streamfunction: overlays.includes('streamlines') ? fields.streamfunction(state) : undefined,
      velocity: overlays.includes('trails')
        ? [{ u: build('u'), v: build('w'), clip: fields.domain.clip }]
        : undefined,
    };
  }
}
