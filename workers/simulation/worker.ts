import { expose, transfer } from 'comlink';
import { version } from '../../package.json';
import type { Outcome, WorkerApi } from '../protocol.js';
import { toEddyscopeError } from '../../src/errors.js';
import { copyData } from '../../src/plain-data.js';
import { SimulationServer } from './simulation-server.js';

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}

const server = new SimulationServer();

const api: WorkerApi = {
  hello: () => version,
  takeLock: () =>
    new Promise<string>((resolve, reject) => {
      const name = `eddyscope-${crypto.randomUUID()}`;
      navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(reject);
    }).catch(() => undefined),
  async call(name, ...parameters): Promise<Outcome<unknown>> {
    try {
      const command = server[name].bind(server) as (...parameters: unknown[]) => Promise<unknown>;
      // A result may hold arrays that the run still uses, so a copy is transferred to the page.
      const value = copyData(await command(...parameters));
      return transfer({ value }, [...new Set(buffersIn(value))]);
    } catch (error) {
      const { code, message } = toEddyscopeError(error);
      return { failure: { code, message } };
    }
  },
};

expose(api);
