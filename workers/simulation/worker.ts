import { expose, transfer } from 'comlink';
import { handshake } from '../handshake.js';
import type { Command, Outcome, WorkerApi } from '../protocol.js';
import { toEddyscopeError } from '../../src/errors.js';
import { copyData } from '../../src/plain-data.js';
import { SimulationServer } from './simulation-server.js';

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}

/** While a picture plays, the answers to these wait for it: readings, and leaps in time, which no earlier value may follow. */
const CUED: Command[] = [
  'sample',
  'field',
  'diagnostics',
  'profile',
  'contours',
  'reset',
  'restore',
  'advanceTo',
];

const server = new SimulationServer();

const api: WorkerApi = {
  ...handshake,
  async call(name, ...parameters): Promise<Outcome<unknown>> {
    try {
      const command = server[name].bind(server) as (...parameters: unknown[]) => Promise<unknown>;
      // A result may hold arrays that the run still uses, so a copy is transferred to the page.
      const value = copyData(await command(...parameters));
      return transfer({ value, cue: CUED.includes(name) ? server.findCue() : undefined }, [
        ...new Set(buffersIn(value)),
      ]);
    } catch (error) {
      const { code, message } = toEddyscopeError(error);
      return { failure: { code, message } };
    }
  },
};

expose(api);
