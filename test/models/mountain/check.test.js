import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { decodeSnapshot, encodeSnapshot } from '../../../src/io/snapshot.js';

const small = (config) => createEngine({ model: 'mountain', resolution: 32, ...config });
const failure = (code, words) => ({ code, message: expect.stringMatching(words) });

it.each([
  [{ params: { ridgeHeight: 4000, ridgeWidth: 500 } }, /params.ridgeHeight is 4000.*slope of.*"shaved"/],
  [
    {
      method: 'mahrer',
      params: {
        terrain: [
          [30000, 0],
          [30001, 4000],
        ],
      },
    },
    /params.terrain .*"mahrer"/,
  ],
  [{ method: 'shaved', params: { ridgeHeight: 6000 } }, /no higher than 5000 m/],
  [
    {
      params: {
        terrain: [
          [2, 0],
          [1, 0],
        ],
      },
    },
    /params.terrain\[1\]\[0\] is 1/,
  ],
  [{ params: { wind: 50, timeStep: 100 } }, /params.timeStep is 100.* to 53.6 s/],
  [{ params: { timeStep: 1e-9 } }, /params.timeStep/],
  [{ params: { sides: 'walls' } }, /params.wind is 10.*between walls/],
  [{ params: { shear: 0.02 } }, /params.shear/],
  [{ params: { height: 30000, stability: 0 } }, /params.height/],
  [{ params: { height: 1000 } }, /params.sponge/],
  [{ params: { levels: 2 } }, /params.levels/],
  [{ params: { levels: 256, stretch: 0.95, viscosity: 1000 } }, /params.viscosity/],
  [
    { initial: { kind: 'patches', patches: [{ x: 0, y: 0, radius: 1, value: 300 }] } },
    /patches\[0\].value is 300/,
  ],
])('refuses %j', async (config, words) => {
  await expect(small(config)).rejects.toMatchObject(failure('invalid-config', words));
});

it.each([-1, 4000, 1e9])('refuses a snapshot with a spike of %d m in its ground', async (height) => {
  const engine = await small();
  const saved = decodeSnapshot(await engine.snapshot());
  saved.state.model.ground[5] = height;
  await expect(engine.restore(encodeSnapshot(saved))).rejects.toMatchObject(
    failure('invalid-snapshot', /ground/),
  );
});
