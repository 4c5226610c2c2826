/* Scan conversion of closed curves with exact area weights, in three draw calls for any number of curves. */
import { meanFrom } from '../../kernels/raster.js';
import { OVERLAP, type PeriodicContours } from '../../numerics/fields/periodic-field.js';
import type { PixelWindow } from '../../numerics/fields/window.js';
import { clamp } from '../../numerics/geometry.js';
import { PERIOD } from '../../numerics/periodic.js';
import { SMOOTH_FROM_PIXELS } from '../contour-smoother.js';
import { findSeams, packNodes, SIDE, type Nodes, type Outline } from './contour-nodes.js';
import type { Box, Device } from './device.js';
import { boxOf, type Frame } from './frame.js';
import type { Defines, Uniforms } from './programs.js';
import { BLOCK_SUMS, PIXELS_PER_SUM, RUNNING_SUMS, STEPS } from './scan-shaders.js';
import { curvesKey } from './uploads.js';

const ENCODINGS = {
  R32F: { DIGITS: 0, UNIT: 4096 },
  RGBA16F: { DIGITS: 1, UNIT: 4096 },
  RGBA8: { DIGITS: 2, UNIT: 255 },
};

/** A byte overflows after about 170 segments, so they are dealt among pairs of lanes, within a budget of texels. */
const MOST_LANE_PAIRS = 8;
const LANE_TEXELS = 2 ** 23;

/** The levels of a scan, for a shader that includes `LEVEL`. They are valid until the next scan. */
export interface Scanned {
  readonly uniforms: Uniforms;
  readonly defines: Defines;
}

export interface ScanRequest {
  readonly outlines: readonly Outline[];
  /** What the nodes depend on, besides the arrays of the curves. */
  readonly key: readonly unknown[];
  /** The view, in sides of the square. */
  readonly window: PixelWindow;
  /** The pixels whose levels are needed. No curve may be in view to their west. */
  readonly box: Box;
  /** For periodic curves: their mean level over the period that starts at the corner of the view. */
  readonly mean?: number;
}

/** The greatest width and height of a scan. Bytes need at least two lanes. */
export const largestScan = ({ largestSide, sumFormat }: Device): number =>
  sumFormat === 'RGBA8' ? largestSide / 2 : largestSide;

/** The levels include the contours' `rise`. */
export function scanPeriodic(frame: Frame, curves: PeriodicContours): Scanned {
  const { window } = frame.projection;
  const { left, bottom, dx, dy } = window;
  return scan(frame, {
    outlines: [{ curves, repeats: OVERLAP }],
    key: [],
    window: { ...window, left: left / PERIOD, bottom: bottom / PERIOD, dx: dx / PERIOD, dy: dy / PERIOD },
    box: boxOf(window),
    mean: meanFrom(curves, { ...window, pixel: dx }),
  });
}

export function scan({ device, uploads }: Frame, { outlines, key, window, box, mean }: ScanRequest): Scanned {
  const { left, bottom, dx, dy, width, height } = window;
  const encoding = ENCODINGS[device.sumFormat];
  const view = {
    left: Math.round(SIDE * (left % 1)),
    bottom: Math.round(SIDE * (bottom % 1)),
    width: SIDE * dx * width,
    height: SIDE * dy * height,
  };
  let packed: Nodes | undefined;
  const pack = (): Nodes => (packed ??= packNodes(outlines, encoding.UNIT));
  const arrays = outlines.flatMap(({ curves }) => curvesKey(curves));
  const nodes = uploads.get(['nodes', ...key, ...arrays], pack);
  const seams = uploads.get([nodes, ...Object.values(view), mean], () => {
    const { table, firstImage } = findSeams(pack(), view, encoding.UNIT, mean);
    return { data: table, channels: 4, info: firstImage };
  });

  const room = Math.min(device.largestSide / height, LANE_TEXELS / (width * height));
  const isBytes = device.sumFormat === 'RGBA8';
  const lanes = isBytes ? 2 * clamp(Math.floor(room / 2), 1, MOST_LANE_PAIRS) : 1;
  const [west, south, east, north] = box;
  const [firstBlock, endBlock] = [Math.floor(west / PIXELS_PER_SUM), Math.ceil(east / PIXELS_PER_SUM)];

  const columns = Math.ceil(width / PIXELS_PER_SUM);
  const steps = device.target('steps', device.sumFormat, columns * PIXELS_PER_SUM, lanes * height);
  const [blocks, sums] = ['blocks', 'sums'].map((name) => device.target(name, 'RGBA32I', columns, height));
  const shared = { lanes, scanSize: [width, height], nodeScale: [1 / (SIDE * dx), 1 / (SIDE * dy)] };
  const stepBox: Box = [
    firstBlock * PIXELS_PER_SUM,
    south,
    endBlock * PIXELS_PER_SUM,
    north + (lanes - 1) * height,
  ];
  device.clear(steps, stepBox);
  device.draw(STEPS, {
    target: steps,
    box: stepBox,
    blend: 'add',
    defines: { ...encoding, SMOOTH: mean !== undefined && 1 / dx >= SMOOTH_FROM_PIXELS },
    vertices: 6 * (nodes.entries + seams.entries - seams.info),
    instances: isBytes ? 2 : 1,
    uniforms: {
      ...shared,
      nodes,
      seams,
      origin: [view.left, view.bottom],
      counts: [nodes.entries, seams.info],
    },
  });
  const sumBox: Box = [firstBlock, south, endBlock, north];
  device.draw(BLOCK_SUMS, { target: blocks, box: sumBox, defines: encoding, uniforms: { ...shared, steps } });
  device.draw(RUNNING_SUMS, {
    target: sums,
    box: sumBox,
    uniforms: { ...shared, blocks, seams, firstBlock, crossings: seams.info },
  });
  return { uniforms: { ...shared, steps, sums }, defines: encoding };
}
