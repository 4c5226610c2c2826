import { createSimulation, models, type Config } from 'eddyscope';
import { create, find } from './dom.js';

/** Shaders are compiled, and the first surgery is over, by the first of these times. */
const WARM_TIME = 0.25;
const END_TIME = 0.75;

const [qg] = models;
const form = find('#steps-form', HTMLFormElement);
const button = find('#steps-form button', HTMLButtonElement);
const body = find('#steps tbody', HTMLElement);

function rendererName(): string {
  const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
  return gl
    ? String(
        gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER),
      )
    : 'no WebGL2';
}

async function measure(config: Config): Promise<{ milliseconds: number; psi: Float32Array }> {
  const simulation = await createSimulation(config);
  try {
    await simulation.advanceTo(WARM_TIME);
    const { steps } = await simulation.diagnostics();
    const began = performance.now();
    await simulation.advanceTo(END_TIME);
    const elapsed = performance.now() - began;
    // Landing on the end time takes one more step, which is not kept.
    const taken = (await simulation.diagnostics()).steps - steps + 1;
    return { milliseconds: elapsed / taken, psi: (await simulation.field('streamfunction')).data };
  } finally {
    simulation.dispose();
  }
}

const norm = (values: Float32Array): number =>
  Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));

async function addRow(method: string, resolution: number): Promise<void> {
  const row = body.appendChild(create('tr', {}, create('th', { scope: 'row' }, qg.methodLabels[method])));
  const add = (text: string): void => row.append(create('td', {}, text));
  try {
    const wasm = await measure({ method, resolution, backend: 'wasm' });
    add(wasm.milliseconds.toFixed(2));
    const gpu = await measure({ method, resolution, backend: 'gpu' });
    add(gpu.milliseconds.toFixed(2));
    add(`${(wasm.milliseconds / gpu.milliseconds).toPrecision(2)}×`);
    add((norm(gpu.psi.map((value, k) => value - wasm.psi[k])) / norm(wasm.psi)).toExponential(1));
  } catch (error) {
    row.append(create('td', { colSpan: 4 }, (error as Error).message));
  }
}

async function run(): Promise<void> {
  const resolution = Number(new FormData(form).get('resolution'));
  button.disabled = true;
  body.replaceChildren();
  for (const method of qg.methods) await addRow(method, resolution);
  button.disabled = false;
}

find('#renderer', HTMLElement).textContent = rendererName();
form.onsubmit = (event) => {
  event.preventDefault();
  void run();
};
