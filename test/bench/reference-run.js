/* One timed run of the reference case, set-up included, in a process of its own. It prints JSON. */
import { createEngine } from 'eddyscope/engine';
import { yardstick } from '../reference/yardstick.mjs';
import { referenceConfig } from '../support/reference.js';
import { referenceError } from '../validation/euler.js';

const config = referenceConfig({ resolution: Number(process.argv[2]), backend: 'wasm' });
const before = yardstick();
const began = performance.now();
const engine = await createEngine(config);
await engine.advanceTo(5);
const seconds = (performance.now() - began) / 1000;
const megabytes = process.resourceUsage().maxRSS / 1024;
const yardsticks = seconds / Math.min(before, yardstick());
console.log(JSON.stringify({ seconds, yardsticks, megabytes, error: await referenceError(engine, 5) }));
