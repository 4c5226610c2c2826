import type { DisplayList, Mark } from '../../display/display-list.js';
import { maxAbs } from '../../numerics/arrays.js';
import type { GridField } from '../../numerics/fields/scalar-field.js';
import type { DrawRequest } from '../shared/model.js';
import { TINTS, type Method } from './methods/method.js';
import { computeFlow, createGrid } from './output.js';
import { splitAxes } from './solver/loops.js';
import type { Moment, Tracers } from './solver/tracers.js';

/** The width of the grid from which velocity is drawn. */
const FLOW_WIDTH = 96;

const TRACER_DOTS = { kind: 'dots', radius: 0.6, opacity: 0.9 } as const;

/** Integrates dψ = v dx - u dy by the trapezium rule, along the lowest row and then up each column. */
function integrateStreamfunction(u: GridField, v: GridField): GridField {
  const { extent, width, height } = u;
  const half = (extent.xMax - extent.xMin) / width / 2;
  const data = new Float64Array(width * height);
  for (let k = 1; k < width; k++) data[k] = data[k - 1] + half * (v.data[k - 1] + v.data[k]);
  for (let k = width; k < data.length; k++)
    data[k] = data[k - width] - half * (u.data[k - width] + u.data[k]);
  return { ...u, data };
}

function drawTracers({ position, tint }: Tracers, dimensions: number): Mark[] {
  const groups = TINTS.map((): number[][] => [[], [], []]);
  for (let k = 0; k < tint.length; k++) {
    const group = groups[tint[k] % TINTS.length];
    for (let axis = 0; axis < dimensions; axis++) group[axis].push(position[dimensions * k + axis]);
  }
  return groups.map(([x, y, z], k) => ({ ...TRACER_DOTS, x, y, z, colour: TINTS[k] }));
}

export function draw(method: Method, { vortices, tracers }: Moment, request: DrawRequest): DisplayList {
  const { field: name, overlays } = request;
  const dots = drawTracers(tracers, method.dimensions);
  if (method.dimensions === 3) {
    const [x, y, z] = overlays.includes('trails') ? splitAxes(tracers.position, 3) : [];
    return { marks: [...dots, ...method.draw(vortices).marks], tracers: x && { x, y, z } };
  }
  let flow: ReturnType<typeof computeFlow> | undefined;
  const build = (name: string): GridField =>
    (flow ??= computeFlow(method, vortices, createGrid(method, FLOW_WIDTH)))(name);
  const field = name === 'vorticity' ? undefined : build(name);
  const { marks, range }: DisplayList = field
    ? { marks: [{ kind: 'field', field }], range: maxAbs(field.data) }
    : method.draw(vortices);
  return {
    marks: [...marks, ...dots],
    range,
    streamfunction: overlays.includes('streamlines')
      ? integrateStreamfunction(build('u'), build('v'))
      : undefined,
    velocity: overlays.includes('trails') ? [{ u: build('u'), v: build('v') }] : undefined,
  };
}
