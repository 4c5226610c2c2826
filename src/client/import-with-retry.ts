import { EddyscopeError, messageOf } from '../errors.js';

const RETRY_DELAYS_MS = [300, 1500];

let retries = 0;

/**
 * Loads a lazy chunk, and tries again if the network fails. Some browsers remember a failed import for good, but name
 * its address in the error, and that can be fetched under a new query. `exported` identifies the right module.
 */
export async function importWithRetry<Module extends object>(
  load: () => Promise<Module>,
  exported: keyof Module,
): Promise<Module> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await load();
    } catch (cause) {
      const address = /https?:\/\/[^\s?]+\.js\b/.exec(messageOf(cause))?.[0];
      const module = address && (await importAgain(address));
      if (module && exported in module) return module as Module;
      if (attempt === RETRY_DELAYS_MS.length)
        throw new EddyscopeError('worker-failed', `A script could not be fetched: ${messageOf(cause)}`, {
          cause,
        });
      await new Promise((resolve) => setTimeout(resolve, RETRY_DELAYS_MS[attempt]));
    }
  }
}

const retried = new Map<string, Promise<object | undefined>>();

/** All callers for one address share one copy of its module. */
function importAgain(address: string): Promise<object | undefined> | undefined {
  if (!retried.has(address)) {
    const loading = import(/* @vite-ignore */ /* webpackIgnore: true */ `${address}?retry=${++retries}`);
    retried.set(
      address,
      (loading as Promise<object>).catch(() => void retried.delete(address)),
    );
  }
  return retried.get(address);
}
