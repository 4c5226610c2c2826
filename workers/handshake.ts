import { version } from '../package.json';
import type { Handshake } from './protocol.js';

export const handshake: Handshake = {
  hello: () => version,
  takeLock: () =>
    new Promise<string>((resolve, reject) => {
      const name = `eddyscope-${crypto.randomUUID()}`;
      navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(reject);
    }).catch(() => undefined),
};
