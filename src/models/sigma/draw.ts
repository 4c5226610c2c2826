import { extent } from '../../numerics/arrays.js';
import { clamp, curveOf, curvesThrough } from '../../numerics/geometry.js';
import type { DisplayList, Mark } from '../../display/display-list.js';
import { GRAVITY } from '../shared/air.js';
import type { DrawRequest } from '../shared/model.js';
import { distanceAxis, drawPanelFrame } from '../shared/panels.js';
import type { Atmosphere } from './domain/atmosphere.js';
import { CEILING } from './description.js';
import { findPeakWind, type Fields } from './output.js';
import type { State } from './state.js';

/** The least range of each field's colours, so that rounding errors look like the calm that they are. */
const LEAST_RANGE: Readonly<Record<string, number>> = { u: 0.5, v: 0.5, w: 0.02, warming: 0.3, force: 1e-4 };

/** The share of a field's peak at which its colours end. Errors peak in a few cells, and would leave the rest dark. */
const SATURATION = 0.7;

const COLD = '#6cc3f0';

/** The interfaces that are in the picture, in every panel. With step coordinates they run on inside the mountain. */
function traceInterfaces({ panels, rows, spacing, interfaceHeights }: Atmosphere): number[][][] {
  return panels.flatMap(({ first, end }) =>
    Array.from({ length: rows - 1 }, (_, k) =>
      Array.from({ length: end - first + 2 }, (_, n) => {
        const place = clamp(first + n - 0.5, first, end);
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
export function createDrawing({ air, domain, surface, outlineTo, buildField }: Fields) {
  const { panels, spacing } = air;
  const count = panels.length;
  const fixedMarks: Mark[] = [
    { kind: 'line', curves: curvesThrough(...traceInterfaces(air)), colour: 'faint', opacity: 0.3 },
    ...drawColdPool(air),
    { kind: 'fill', curves: outlineTo(0), colour: 'ground' },
    { kind: 'line', curves: curveOf(surface.x, surface.y), colour: 'faint', width: 1.2 },
    ...drawPanelFrame(domain.extent, count, (panel) => distanceAxis(panel, count > 1 ? panel.middle : 0)),
  ];
  return (state: State, { field: name, overlays }: DrawRequest): DisplayList => {
    const build = (name: string) => buildField(name, state);
    const field = build(name);
    const { min, max } = extent(Array.from(field.data).filter((_, at) => field.geometry.y[at] < CEILING));
    const labels = panels.flatMap(({ first, end, coordinate }): Mark[] => {
      const place = { kind: 'text', x: ((first + end) * spacing) / 2, y: CEILING } as const;
      const speed = Number(findPeakWind(air, state, first, end).toFixed(1));
      return [
        { ...place, caption: coordinate, row: 1 },
        { ...place, caption: 'wind', places: { speed }, row: 2.2, colour: 'faint' },
      ];
    });
    const magnitude = Math.max(-SATURATION * min, SATURATION * max, LEAST_RANGE[name]);
    return {
      marks: [{ kind: 'field', field }, ...fixedMarks, ...labels],
      range: name === 'theta' ? [Math.floor(min), Math.ceil(max)] : magnitude,
      streamfunction: overlays.includes('streamlines') ? build('streamfunction') : undefined,
      velocity: overlays.includes('trails')
        ? [{ u: build('u'), v: build('w'), clip: domain.clip }]
        : undefined,
    };
  };
}
