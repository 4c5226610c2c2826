import { expose, transfer } from 'comlink';
import { version } from '../package.json';
import type { Outcome, WorkerApi } from '../src/engine/protocol.js';
import { toEddyscopeError } from '../src/errors.js';
import { Host } from './host.js';

/** Results are fresh, so their arrays are moved to the page and not copied. */
function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}

const host = new Host();

const api: WorkerApi = {
  hello: () => version,
  async call(name, ...parameters): Promise<Outcome<unknown>> {
    try {
      const command = host[name].bind(host) as (...parameters: unknown[]) => Promise<unknown>;
      const value = await command(...parameters);
      return transfer({ value }, buffersIn(value));
    } catch (error) {
      const { code, message } = toEddyscopeError(error);
      return { failure: { code, message } };
    }
  },
};

expose(api);
