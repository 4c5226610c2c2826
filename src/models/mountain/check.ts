/* Settings that are each in range, but cannot give a stable run together. */
import { maxAbs } from '../../numerics/arrays.js';
import { checkParam, checkValue, roundDigits } from '../shared/check.js';
import type { Initial } from '../shared/description.js';
import type { Settings } from '../shared/model.js';
import { Atmosphere } from './domain/atmosphere.js';
import type { MountainMethod, MountainParams } from './description.js';
import { longestSmallStep } from './solver/fast-waves.js';
import { Grid } from './grid.js';
import { WARMEST } from './initial.js';
import { diffusionRate, UNSTABLE_COURANT } from './solver/slow-terms.js';
import { buildGround, highestGround, STEEPEST, steepestSlope } from './domain/terrain.js';

const FEWEST_LEVELS = 8;

/** The least Exner function at the lid, which is a pressure of 1 hPa. */
const LEAST_EXNER = 0.14;

/** The limit on the undisturbed wind, in m/s. */
const STRONGEST_WIND = 100;

/** The shortest and longest outer step, in small steps. */
const STEP_RANGE = [0.01, 60];

function checkAir(grid: Grid, air: Atmosphere, params: MountainParams): void {
  const { height, sponge, sides, viscosity, timeStep } = params;
  checkParam(grid.levels >= FEWEST_LEVELS, params, 'levels', `0, or at least ${FEWEST_LEVELS}`);
  checkParam(sponge <= 2 * height, params, 'sponge', 'at most twice the height');
  const lower = 'lower: with the sponge, it passes the top of this atmosphere';
  checkParam(air.exner(grid.top) >= LEAST_EXNER, params, 'height', lower);
  for (const name of ['wind', 'shear'] as const)
    checkParam(sides !== 'walls' || params[name] === 0, params, name, '0 between walls');
  const wind = maxAbs([air.wind(0), air.wind(grid.top)]);
  const weaker = `weak enough to keep the wind at the lid under ${STRONGEST_WIND} m/s`;
  checkParam(wind <= STRONGEST_WIND, params, 'shear', weaker);

  const [shortest, most] = STEP_RANGE.map((count) => count * longestSmallStep({ grid, air }));
  const thickest = 1 / (shortest * diffusionRate(grid, 1));
  checkParam(viscosity <= thickest, params, 'viscosity', `under ${roundDigits(thickest)} on this grid`);
  const longest = Math.min(most, (UNSTABLE_COURANT * grid.dx) / wind, 1 / diffusionRate(grid, viscosity));
  const stable = `0, or from ${roundDigits(shortest)} to ${roundDigits(longest)} s to be stable with this grid, wind and viscosity`;
  checkParam(timeStep === 0 || (timeStep >= shortest && timeStep <= longest), params, 'timeStep', stable);
}

/** If a ground is too high or too steep, what it must be instead, for an error message. */
export function findGroundFault(
  ground: Float64Array,
  { method, params: given }: Settings,
): string | undefined {
  const params = given as MountainParams;
  const slope = steepestSlope(ground, params.width / (ground.length - 1));
  const steepest = STEEPEST[method as MountainMethod];
  if (ground.some((height) => height < 0 || height > highestGround(params) * (1 + 1e-9)))
    return `such that the ground is no higher than ${highestGround(params)} m, half the height`;
  if (slope <= steepest * (1 + 1e-9)) return undefined;
  return `gentler: the ground has a slope of ${roundDigits(slope)}, and method "${method}" is stable up to ${steepest} ("shaved" takes any)`;
}

function checkInitial(initial: Initial): void {
  const within = (key: string, value: number): void =>
    checkValue(Math.abs(value) <= WARMEST, `initial.${key}`, value, `within ±${WARMEST} K`);
  if (initial.kind === 'random') within('amplitude', initial.amplitude ?? 0);
  if (initial.kind === 'patches')
    initial.patches.forEach(({ value }, n) => within(`patches[${n}].value`, value));
  if (initial.kind === 'grid') within('data', maxAbs(initial.data));
}

export function check(settings: Settings): void {
  const params = settings.params as MountainParams;
  const { terrain } = params;
  const grid = new Grid(settings.resolution, params);
  checkAir(grid, new Atmosphere(params), params);
  checkInitial(settings.initial);
  const stray = terrain?.findIndex(([x], n) => n > 0 && x < terrain[n - 1][0]) ?? -1;
  checkValue(stray < 0, `params.terrain[${stray}][0]`, terrain?.[stray]?.[0], 'no less than the x before it');
  const fault = findGroundFault(buildGround(grid, params), settings);
  checkParam(!fault, params, terrain ? 'terrain' : 'ridgeHeight', fault ?? '');
}
