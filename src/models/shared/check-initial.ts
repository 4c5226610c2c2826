import { refuse } from '../../errors.js';
import type { Initial } from './description.js';

/** Throws if a field, which messages call `name`, has waves too short for the grid or a patch past the last layer. */
export function checkInitial(name: string, field: Initial | null, resolution: number, layers = 1): void {
  if (field?.kind === 'random' && (field.peakWavenumber ?? 0) > resolution / 2) {
    const allowed = `at most ${resolution / 2} at resolution ${resolution}`;
    throw refuse('invalid-config', `${name}.peakWavenumber`, field.peakWavenumber, allowed);
  }
  if (field?.kind !== 'patches') return;
  field.patches.forEach(({ layers: [, last] = [1, 1] }, k) => {
    const allowed = `at most the number of layers, ${layers}`;
    if (last > layers) throw refuse('invalid-config', `${name}.patches[${k}].layers[1]`, last, allowed);
  });
}
