import { importWithRetry } from '../src/client/import-with-retry.js';

/** A part of the element that is loaded when it is first needed. */
export class LazyChunk<Module extends object> {
  /** Undefined until it has loaded. */
  module?: Module;
  private loading?: Promise<void>;
  private hasFailed = false;
  private readonly fetch: () => Promise<Module>;

  /** `exported` is any name that the module exports. `settled` is called after loading, with any error. */
  constructor(
    load: () => Promise<Module>,
    exported: keyof Module,
    private readonly settled: (error?: unknown) => void,
  ) {
    this.fetch = () => importWithRetry(load, exported);
  }

  /** Never rejects. All callers wait on one promise, and so go on in the order in which they came. */
  load(): Promise<void> {
    return (this.loading ??= this.fetch().then(
      (module) => {
        this.module = module;
        this.settled();
      },
      (error: unknown) => {
        this.hasFailed = true;
        this.settled(error);
      },
    ));
  }

  /** Lets the next `load` retry a chunk that failed to load. */
  forgetFailure(): void {
    if (this.hasFailed) this.loading = undefined;
    this.hasFailed = false;
  }
}
