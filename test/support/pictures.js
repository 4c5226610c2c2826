/* Measures of how a frame agrees with the run that it shows. */
import { correlation } from './measures.js';
import { frameOf } from './run.js';

const SIDE = 160;

/** In their pictures a panel may show a rival solver or the past, which `sample` gives and `field` does not. */
const SAMPLED_MODELS = ['schemes', 'column'];

/** The red, green and blue where a point of the model is drawn, unless it is out of sight. */
function colourAt({ pixels, projection }, point) {
  const { x, y, depth } = projection.toScreen(...point);
  const isHidden = projection.layout.kind === 'globe' && depth <= 0;
  if (isHidden || !(x >= 0 && x < SIDE && y >= 0 && y < SIDE)) return undefined;
  return new Uint8Array(pixels.buffer, 4 * (Math.floor(y) * SIDE + Math.floor(x)), 3);
}

/** The points of a field's top layer that are in the fluid, each with its value. */
async function pointsOf(run, name) {
  const { data, width, height, extent } = await run.now().field(name, { width: 64 });
  const offset = run.layout.kind === 'periodic' ? 0 : 0.5;
  return Array.from(data, (value, k) => ({
    value,
    point: [
      extent.xMin + (((k % width) + offset) / width) * (extent.xMax - extent.xMin),
      extent.yMin + ((Math.floor(k / width) + offset) / height) * (extent.yMax - extent.yMin),
    ],
  })).filter(({ value }) => !Number.isNaN(value));
}

/** Where a field has over half of its largest magnitude. */
export async function strongestPoints(run, name) {
  const points = await pointsOf(run, name);
  const peak = Math.max(...points.map(({ value }) => Math.abs(value)));
  return points.filter(({ value }) => Math.abs(value) > peak / 2).map(({ point }) => point);
}

/**
 * The correlation of a field with its picture in grey. Each pixel is taken between its own values in two more frames, whose
 * ranges make the field all black and all white. That takes out lighting, and the lines and ground drawn over it.
 */
export async function colourCorrelation(run, field) {
  const points = await pointsOf(run, field);
  if (SAMPLED_MODELS.includes(run.settings.model))
    for (const each of points) each.value = await run.now().sample(...each.point, field);
  const [low, high] = [Math.min, Math.max].map((end) =>
    end(...points.map(({ value }) => value).filter(Number.isFinite)),
  );
  const frames = [];
  for (const shift of [0, 3 * (high - low), -3 * (high - low)]) {
    const range = [low + shift, high + shift];
    frames.push(await frameOf(run, { side: SIDE, field, range, layer: 1, colormap: 'grey', overlays: [] }));
  }
  const pairs = points.flatMap(({ value, point }) => {
    const [grey, black, white] = frames.map((frame) => colourAt(frame, point)?.[1]);
    return white - black > 64 && !Number.isNaN(value)
      ? { value, shade: (grey - black) / (white - black) }
      : [];
  });
  if (pairs.length < 100) throw new Error(`Only ${pairs.length} of ${points.length} points show ${field}.`);
  return correlation(
    pairs.map(({ value }) => value),
    pairs.map(({ shade }) => shade),
  );
}

/** The share of some points whose pixels pass a test: by default, that they are lighter than the background. */
export async function shareDrawn(run, points, isDrawn = (colour) => Math.max(...colour) > 60) {
  const frame = await frameOf(run, { side: SIDE, overlays: [] });
  return points.filter((point) => isDrawn(colourAt(frame, point) ?? [0, 0, 0])).length / points.length;
}

export const countChangedPixels = (frame, other) =>
  frame.pixels.filter((pixel, k) => pixel !== other.pixels[k]).length;
