/* Adapts the models that do not extend `Model` yet. */
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { Kernels } from '../../kernels/kernels.js';
import {
  Model,
  type DrawRequest,
  type Maybe,
  type ModelDefinition,
  type Output,
  type Params,
  type Progress,
  type Reading,
  type Settings,
} from './model.js';
import type { Stroke } from './results.js';
import type { SavedState } from './saved-state.js';

/**
 * A model keeps the state at the start of a step, and can attempt a step of any length from there without losing it.
 * So the clock can look at any time in between while the sequence of steps depends on the state alone.
 */
export interface LegacyModel {
  /** It may change with the parameters. */
  readonly layout: Layout;
  readonly time: number;
  /** The length of the next whole step. */
  readonly stepSize: number;
  /** About how much model time there is until a step that takes far longer than the rest. */
  readonly timeToPause: number;
  /** Computes the state a time `step` after the start. Throws `blow-up` if that is not sound. */
  attempt(step: number): Promise<void>;
  /** Makes the attempted state the start. Its time is given, since adding the step could miss it by rounding. */
  accept(time: number): Promise<void>;
  /** Fields, samples and contours are those of the layer, which is 1 in a model that has no others. */
  read(state: 'start' | 'attempt', layer: number): Reading;
  draw(request: DrawRequest): Promise<DisplayList>;
  /** `set`, `stir` and `save` act on the start of the step. */
  set(params: Params): Promise<void>;
  stir(stroke: Stroke): Promise<void>;
  save(): Promise<SavedState>;
}

export const toOutput = (reading: Reading): Output => ({
  field: (name, width) => reading.field(name, width),
  sample: (name, x, y) => reading.sample(name, x, y),
  diagnostics: (names) => reading.diagnostics(names),
  profiles: new Proxy({}, { get: (_, name: string) => () => reading.profile(name) }),
  contours: () => reading.contours(),
});

class Adapter extends Model {
  old!: LegacyModel;
  constructor(private readonly make: (saved?: SavedState) => Maybe<LegacyModel>) {
    super();
  }
  get layout() {
    return this.old.layout;
  }
  override get timeToSlowStep() {
    return this.old.timeToPause;
  }
  protected async initialise() {
    this.old = await this.make();
  }
  protected async loadState(saved: SavedState) {
    this.old = await this.make(saved);
  }
  protected override findSavedClock(saved: SavedState) {
    return 'fine' in saved ? (saved.fine as SavedState) : saved;
  }
  override async save() {
    return { time: this.time, model: await this.old.save() };
  }
  protected saveState() {
    return this.old.save();
  }
  protected chooseStep() {
    return this.old.stepSize;
  }
  protected advance(step: number) {
    return this.old.attempt(step).then(() => undefined);
  }
  protected accept(time: number) {
    return this.old.accept(time);
  }
  protected output(at: string, layer: number) {
    return toOutput(this.old.read(at === 'start' ? at : 'attempt', layer));
  }
  protected drawAt(request: DrawRequest) {
    return this.old.draw(request);
  }
  protected setParams(params: Params) {
    return this.old.set(params);
  }
  protected applyStroke(stroke: Stroke) {
    return this.old.stir(stroke);
  }
}

export const legacy = ({
  create,
  ...rest
}: Omit<ModelDefinition, 'create'> & {
  create: (
    settings: Settings,
    kernels: Kernels,
    saved?: SavedState,
    progress?: Progress,
  ) => Maybe<LegacyModel>;
}): ModelDefinition => ({
  ...rest,
  create: (settings, kernels, progress) => new Adapter((saved) => create(settings, kernels, saved, progress)),
});
