/* What the mass flux of `thin-layer` does by itself, before the model fixes negative depths. */
import { importSource } from '../support/source.js';

/** The negative depths in the scene `beach`, summed over all steps, as a share of its mass. */
export async function sumNegativeDepths(config, duration) {
  const { resolveConfig } = await importSource('src/engine/config.ts');
  const { createKernels } = await importSource('src/kernels/index.ts');
  const { description } = await importSource('src/models/shallow-water/description.ts');
  const { definition } = await importSource('src/models/shallow-water/index.ts');
  const { settings } = resolveConfig({ scene: 'beach', ...config }, [description]);
  const model = await (await definition.create(settings, await createKernels(settings.backend))).open();
  const [{ system, stepper }] = model.grids;
  const { mesh, grid } = system;
  const { mass } = await (await model.read('now')).diagnostics(['mass']);
  const advance = stepper.advance.bind(stepper);
  const shares = [];
  stepper.advance = (end, ...rest) => {
    advance(end, ...rest);
    const negative = mesh.tabulate((k) => Math.max(grid.bottom.values[k] - end.now.height.values[k], 0));
    shares.push(mesh.mean(negative) / mass);
  };
  while (model.time < duration) await model.stepTowards(Infinity);
  // Without a first value, the sum throws if no step was seen.
  return shares.reduce((sum, share) => sum + share);
}
