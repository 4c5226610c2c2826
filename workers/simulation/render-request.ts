import type { Layer } from '../../src/display/layout.js';
import type { DrawRequest } from '../../src/models/shared/model.js';
import type { Look } from '../../src/render/composer.js';
import type { Display } from '../protocol.js';
import type { Run } from '../../src/engine/run.js';

/** The field and the layer that are shown. The scene supplies any that the display omits. */
export function shownBy(run: Run, display?: Display): { field: string; layer: Layer } {
  const { description, scene, layout } = run;
  const isKnown = description.fields.some(({ name }) => name === display?.field);
  const layer = display?.layer ?? scene?.layer ?? 1;
  return {
    field: (isKnown ? display?.field : scene?.field) ?? description.fields[0].name,
    layer: layout.layers && (layer === 'all' || layer <= layout.layers.count) ? layer : 1,
  };
}

/** What to ask the model to draw, and how to colour it. */
export function planFrame(
  run: Run,
  display: Display,
): { request: Omit<DrawRequest, 'fraction'>; look: Look } {
  const { description, scene } = run;
  const { field, layer } = shownBy(run, display);
  const { signed, colormap } = description.fields.filter(({ name }) => name === field)[0];
  const overlays = display.overlays ?? scene?.overlays ?? [];
  const look = {
    pace: run.pace,
    rangeKey: `${field} ${layer}`,
    signed,
    colormap:
      display.colormap ??
      (field === shownBy(run).field ? scene?.colormap : undefined) ??
      colormap ??
      (signed ? 'ember' : 'glow'),
    range: display.range,
    contourLines: overlays.includes('contours'),
  };
  return { request: { field, layer, overlays }, look };
}
