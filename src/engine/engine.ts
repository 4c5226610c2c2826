import { EddyscopeError, toEddyscopeError } from '../errors.js';
import { decodeSnapshot, encodeSnapshot } from '../io/snapshot.js';
import type { Config } from '../models/shared/description.js';
import type {
  Contours,
  Diagnostics,
  Field,
  FieldOptions,
  LayerOptions,
  Owned,
  Profile,
  Stroke,
} from '../models/shared/results.js';
import { copyData } from '../plain-data.js';
import { Queue } from './queue.js';
import type { Loaders } from './registry.js';
import { Run } from './run.js';
import { importSolver } from './solvers.js';

/** A simulation that its caller steps. Calls take effect in the order in which they were made. */
export interface Engine {
  /** Lands exactly on `time`. An earlier time than the present is an error. */
  advanceTo(time: number): Promise<void>;
  /** A field, by default on the model's grid. A greater `width` shows the detail that contours hold. */
  field(name: string, options?: FieldOptions): Promise<Owned<Field>>;
  /** The cheap diagnostics, and any costly ones that are named. */
  diagnostics(names?: string[]): Promise<Diagnostics>;
  profile(name: string): Promise<Owned<Profile>>;
  contours(options?: LayerOptions): Promise<Owned<Contours>>;
  /** Changes parameters that are marked `live`. */
  set(params: Record<string, unknown>): Promise<void>;
  stir(stroke: Stroke): Promise<void>;
  snapshot(): Promise<Uint8Array<ArrayBuffer>>;
  /** Replaces the config as well as the state. A snapshot that is refused changes nothing. */
  restore(snapshot: Uint8Array): Promise<void>;
  dispose(): void;
}

const loaders: Loaders = {
  gpu: () => import('../kernels/gpu/gpu-kernels.js'),
  solver: importSolver,
  snapshots: () => Promise.resolve({ encodeSnapshot, decodeSnapshot }),
};

/** Runs a simulation on the caller's thread, with no DOM. */
export async function createEngine(config: Config = {}): Promise<Engine> {
  const queue = new Queue();
  let run: Run | undefined = await Run.start(copyData(config), loaders).catch((error: unknown) => {
    throw toEddyscopeError(error);
  });

  const current = (): Run => {
    if (!run) throw new EddyscopeError('disposed', 'This engine has been disposed of.');
    return run;
  };

  /** Wraps work as a queued method, which copies its arguments at the call and returns a copy of its result. */
  const method =
    <Given extends unknown[], T>(work: (run: Run, ...given: Given) => Promise<T>) =>
    async (...given: Given): Promise<Owned<T>> => {
      const copies = copyData(given);
      return copyData(await queue.add(() => current().guarded(() => work(current(), ...copies)))) as Owned<T>;
    };

  return {
    advanceTo: method((run, time) => run.advanceTo(time, () => void current())),
    field: method((run, name, options?) => run.now().field(name, options)),
    diagnostics: method((run, names?) => run.now().diagnostics(names)),
    profile: method((run, name) => run.now().profile(name)),
    contours: method((run, options?) => run.now().contours(options)),
    set: method((run, params) => run.set(params)),
    stir: method((run, stroke) => run.stir(stroke)),
    snapshot: method((run) => run.snapshot()),
    async restore(snapshot) {
      const copy = copyData(snapshot);
      await queue.add(async () => {
        const replaced = current();
        const restored = await Run.restore(copy, loaders);
        (run ? replaced : restored).dispose();
        run &&= restored;
      });
    },
    dispose() {
      const finished = run;
      run = undefined;
      void queue.add(() => finished?.dispose());
    },
  };
}
