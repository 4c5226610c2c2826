/* Checks of settings that are each in range, but may not go together. */
import { refuse } from '../../errors.js';
import type { Initial } from './description.js';

/** A fixed step is at least this fraction of the longest stable one, so that every run makes progress. */
const SHORTEST_STEP = 0.01;

/** Rounds a number to significant digits, for a message. */
export const roundDigits = (value: number, digits = 3): number => Number(value.toPrecision(digits));

/** Unless `holds`, throws "<key> is <value>, but must be <allowed>." */
export function checkValue(holds: boolean, key: string, value: unknown, allowed: string): void {
  if (!holds) throw refuse('invalid-config', key, value, allowed);
}

/** `checkValue` for one of a model's parameters. */
export function checkParam<P>(holds: boolean, params: P, name: keyof P & string, allowed: string): void {
  checkValue(holds, `params.${name}`, params[name], allowed);
}

/** Throws if a field, which messages call `name`, has waves too short for the grid or a patch past the last layer. */
export function checkInitial(name: string, field: Initial | null, resolution: number, layers = 1): void {
  if (field?.kind === 'random') {
    const { peakWavenumber = 0 } = field;
    const allowed = `at most ${resolution / 2} at resolution ${resolution}`;
    checkValue(peakWavenumber <= resolution / 2, `${name}.peakWavenumber`, peakWavenumber, allowed);
  }
  if (field?.kind !== 'patches') return;
  field.patches.forEach(({ layers: [, last] = [1, 1] }, k) => {
    const allowed = `at most the number of layers, ${layers}`;
    checkValue(last <= layers, `${name}.patches[${k}].layers[1]`, last, allowed);
  });
}

/** Throws if a fixed step would be unstable, or needlessly short. */
export function checkTimeStep(timeStep: number, longest: number): void {
  const holds = timeStep === 0 || (timeStep >= SHORTEST_STEP * longest && timeStep <= longest);
  const [from, to] = [1.01 * SHORTEST_STEP, 0.99].map((share) => roundDigits(share * longest));
  checkValue(holds, 'params.timeStep', timeStep, `0, or from ${from} to ${to}, the longest that is stable`);
}
