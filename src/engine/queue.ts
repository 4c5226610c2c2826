import { toEddyscopeError } from '../errors.js';

/** Runs jobs one at a time, in order. A job that fails does not stop the next. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();

  add<T>(job: () => Promise<T> | T): Promise<T> {
    const result = this.last.then(job).catch((error: unknown) => {
      throw toEddyscopeError(error);
    });
    this.last = result.then(ignore, ignore);
    return result;
  }
}

function ignore(): void {
  // The caller has the result, and the queue must not keep it alive.
}
