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

/** Relative errors in the speed of the bore's half height, from the start and over the second half of the run. The water is 5 mm deep, against `ratio` times less. */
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
  const frontAt = async (when) => {
    await engine.advanceTo(when);
    const { x, y } = await engine.profile('section');
    const i = y.findLastIndex((level) => level > half);
    return x[i] + ((x[i + 1] - x[i]) * (y[i] - half)) / (y[i] - y[i + 1]);
  };
  const [halfway, end] = [await frontAt(time / 2), await frontAt(time)];
  return { mean: end / time / speed - 1, late: (2 * (end - halfway)) / time / speed - 1 };
}
