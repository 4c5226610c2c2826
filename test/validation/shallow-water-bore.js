/* A dam break on to still water, against Stoker's solution. */

/** The depth behind the bore and its speed, for a depth of 1 that breaks on to `ahead`, with g = 1. */
export function stokerBore(ahead) {
  const speedOf = (behind) => Math.sqrt((behind * (behind + ahead)) / (2 * ahead));
  let [low, high] = [ahead, 1];
  while (high - low > 1e-12) {
    // The flow that the bore leaves behind it must be that at the foot of the rarefaction.
    const behind = (low + high) / 2;
    if (speedOf(behind) * (1 - ahead / behind) > 2 * (1 - Math.sqrt(behind))) high = behind;
    else low = behind;
  }
  return { behind: low, speed: speedOf(low) };
}

/** The index, not whole, at which values last fall through a level. */
function lastCrossing(values, level) {
  const i = values.findLastIndex((value) => value > level);
  return i + (values[i] - level) / (values[i] - values[i + 1]);
}

/** The relative error in the mean speed of a bore that runs along the diagonal of the cells. */
export async function obliqueBoreError(createEngine, ratio, resolution) {
  const { behind, speed } = stokerBore(1 / ratio);
  const data = Array.from({ length: resolution ** 2 }, (_, k) => {
    const side = Math.sign((k % resolution) + Math.floor(k / resolution) + 1 - resolution);
    return ((1 + side) / 2) * (1 / ratio - 1);
  });
  const [length, distance] = [10, 3];
  const engine = await createEngine({
    model: 'shallow-water',
    method: 'thin-layer',
    resolution,
    params: { length, coriolis: 0, xEdges: 'wall', yEdges: 'wall' },
    initial: { kind: 'grid', width: resolution, height: resolution, data },
  });
  await engine.advanceTo(distance / speed);
  const diagonal = (await engine.field('height')).data.filter((_, k) => k % (resolution + 1) === 0);
  const cells = lastCrossing(diagonal, (behind + 1 / ratio) / 2 - 1) + 0.5 - resolution / 2;
  return (cells * Math.SQRT2 * length) / resolution / distance - 1;
}

/** The relative error in the mean speed of a bore's half height, for 5 mm of water against `ratio` times less. */
export async function boreSpeedError(createEngine, ratio, { resolution, params, ...config }) {
  const [depth, gravity, length] = [0.005, 9.81, 10];
  const exact = stokerBore(1 / ratio);
  const speed = exact.speed * Math.sqrt(gravity * depth);
  const data = Array.from({ length: resolution }, (_, i) => (i < resolution / 2 ? 0 : depth / ratio - depth));
  const engine = await createEngine({
    model: 'shallow-water',
    method: 'thin-layer',
    resolution,
    params: { length, depth, gravity, coriolis: 0, aspect: 4, xEdges: 'wall', yEdges: 'wall', ...params },
    initial: { kind: 'grid', width: resolution, height: 1, data },
    ...config,
  });
  const half = depth * ((exact.behind + 1 / ratio) / 2 - 1);
  const time = (0.4 * length) / speed;
  await engine.advanceTo(time);
  const { x, y } = await engine.profile('section');
  return (x[0] + lastCrossing(y, half) * (x[1] - x[0])) / time / speed - 1;
}
