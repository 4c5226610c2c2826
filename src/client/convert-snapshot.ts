import type { PageCallbacks } from '../../workers/protocol.js';
import { toEddyscopeError } from '../errors.js';
import type { Snapshot } from '../io/snapshot.js';
import { importWithRetry } from './import-with-retry.js';

/** Encodes or decodes a snapshot for a worker that the page's policy does not allow to load that code. */
export const convertSnapshot: PageCallbacks['convertSnapshot'] = async (name, input) => {
  try {
    const codec = await importWithRetry(() => import('../io/snapshot.js'), name);
    return { value: codec[name](input as Snapshot) };
  } catch (error) {
    const { code, message } = toEddyscopeError(error);
    return { failure: { code, message } };
  }
};
