import type { Layer } from '../../src/display/layout.js';
import { layoutFor, Projection } from '../../src/display/projection.js';
import type { Sitting } from '../../src/render/cpu/studio.js';
import type { Display, Size } from '../protocol.js';
import type { Run } from '../../src/engine/run.js';

/** The field and the layer that are shown. What the display leaves out, or the model lacks, is as the scene has it. */
export function shownBy(run: Run, display?: Display): { field: string; layer: Layer } {
  const { description, scene, layout } = run;
  const isKnown = description.fields.some(({ name }) => name === display?.field);
  const layer = display?.layer ?? scene?.layer ?? 1;
  return {
    field: (isKnown ? display?.field : scene?.field) ?? description.fields[0].name,
    layer: layout.layers && (layer === 'all' || layer <= layout.layers.count) ? layer : 1,
  };
}

/** The run at its present time, as a display of some size shows it. */
export function sittingFor(run: Run, display: Display, size: Size): Sitting {
  const { clock, description, scene } = run;
  const { field, layer } = shownBy(run, display);
  const { signed, colormap } = description.fields.filter(({ name }) => name === field)[0];
  return {
    picture: (of) => clock.picture(of === 'shown' ? field : (description.flow?.[of] ?? of), layer),
    time: clock.time,
    subject: [run, field, layer],
    signed,
    projection: new Projection(layoutFor(run.layout, layer), display.view, size, display.inset),
    colormap:
      display.colormap ??
      (field === shownBy(run).field ? scene?.colormap : undefined) ??
      colormap ??
      (signed ? 'ember' : 'glow'),
    range: display.range,
    overlays: display.overlays ?? scene?.overlays ?? [],
  };
}
