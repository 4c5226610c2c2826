/* One timed run of the reference case, set-up included, on the engine and at the resolution given. It prints JSON. */
import { referenceConfig } from '../support/reference.js';
import { referenceError } from '../validation/euler.js';

const [engineModule, resolution] = process.argv.slice(2);
const { createEngine } = await import(engineModule);
const config = referenceConfig({ resolution: Number(resolution), backend: 'wasm' });
const began = performance.now();
const engine = await createEngine(config);
await engine.advanceTo(5);
const seconds = (performance.now() - began) / 1000;
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ seconds, megabytes, error: await referenceError(engine, 5) }));
