import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import type { Observable } from 'rxjs';
import type { Simulation, State } from '../src/client/simulation.js';
import { scenes } from '../src/models/catalogue.js';
import type { Config, Initial } from '../src/models/description.js';
import type { Contours, Diagnostics, Field, Profile, Stroke } from '../src/models/results.js';
import { RunController } from './run-controller.js';
import { ScreenController } from './screen-controller.js';
import { styles } from './styles.js';

const CONFIG_KEYS = [
  'scene',
  'model',
  'method',
  'resolution',
  'params',
  'initial',
  'seed',
  'backend',
] as const;

/** An attribute that holds JSON. Text that is not JSON is passed on, for validation to quote. */
const json = {
  converter: (text: string | null): unknown => {
    try {
      return text === null ? undefined : JSON.parse(text);
    } catch {
      return text;
    }
  },
};

/**
 * A live simulation. It takes the config as attributes and properties, and plays unless it has `paused`.
 *
 * @fires eddy-ready - A run has loaded. The detail is its state.
 * @fires eddy-diagnostics - The detail is the latest diagnostics.
 * @fires eddy-error - The detail is an `EddyscopeError`.
 */
export class EddyScope extends LitElement implements Simulation {
  static override styles = styles;

  static override properties = {
    scene: {},
    model: {},
    method: {},
    resolution: json,
    params: json,
    initial: json,
    seed: json,
    backend: {},
    workerUrl: { attribute: 'worker-url' },
    shownField: { attribute: 'field' },
    paused: { type: Boolean, reflect: true },
  };

  declare scene?: string;
  declare model?: string;
  declare method?: string;
  declare resolution?: number;
  declare params?: Record<string, unknown>;
  declare initial?: Initial;
  declare seed?: number;
  declare backend?: Config['backend'];
  declare workerUrl?: string;
  declare shownField?: string;
  declare paused: boolean;

  readonly #screen: ScreenController = new ScreenController(this, () => this.#syncDisplay());
  readonly #run = new RunController(this, this.#screen.show);
  #state: State = { status: 'loading' };

  readonly state$: Observable<State> = this.#run.state$;
  readonly diagnostics$: Observable<Diagnostics> = this.#run.follow((simulation) => simulation.diagnostics$);
  readonly contours$: Observable<Contours> = this.#run.follow((simulation) => simulation.contours$);

  constructor() {
    super();
    this.paused = false;
    this.state$.subscribe((state) => {
      this.#state = state;
      this.requestUpdate();
      if (state.error) this.#fire('eddy-error', state.error);
    });
    this.#run.loaded.subscribe((simulation) => {
      if (!simulation) return;
      this.#syncDisplay();
      this.#syncPlaying();
      this.#fire('eddy-ready', this.#state);
    });
    this.diagnostics$.subscribe((diagnostics) => this.#fire('eddy-diagnostics', diagnostics));
  }

  field$(name: string, options?: { width?: number }): Observable<Field> {
    return this.#run.follow((simulation) => simulation.field$(name, options));
  }

  profile$(name: string): Observable<Profile> {
    return this.#run.follow((simulation) => simulation.profile$(name));
  }

  play(): void {
    this.paused = false;
    this.#syncPlaying();
  }

  pause(): void {
    this.paused = true;
    this.#syncPlaying();
  }

  async reset(): Promise<void> {
    await (await this.#run.simulation()).reset();
    this.#syncPlaying();
  }

  async restore(snapshot: Uint8Array): Promise<void> {
    await (await this.#run.simulation()).restore(snapshot);
    this.#syncPlaying();
  }

  async advanceTo(time: number): Promise<void> {
    return (await this.#run.simulation()).advanceTo(time);
  }

  async field(name: string, options?: { width?: number }): Promise<Field> {
    return (await this.#run.simulation()).field(name, options);
  }

  async diagnostics(names?: string[]): Promise<Diagnostics> {
    return (await this.#run.simulation()).diagnostics(names);
  }

  async profile(name: string): Promise<Profile> {
    return (await this.#run.simulation()).profile(name);
  }

  async contours(): Promise<Contours> {
    return (await this.#run.simulation()).contours();
  }

  async set(params: Record<string, unknown>): Promise<void> {
    return (await this.#run.simulation()).set(params);
  }

  async stir(stroke: Stroke): Promise<void> {
    return (await this.#run.simulation()).stir(stroke);
  }

  async snapshot(): Promise<Uint8Array> {
    return (await this.#run.simulation()).snapshot();
  }

  /** Frees the worker and completes the streams, for good. Removing the element frees the worker too. */
  dispose(): void {
    this.#run.dispose();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const reconfigured = changed.has('workerUrl') || CONFIG_KEYS.some((key) => changed.has(key));
    if (reconfigured || !this.#run.started) {
      const given = CONFIG_KEYS.map((key) => [key, this[key] ?? undefined]);
      this.#screen.clear();
      this.#run.start(Object.fromEntries(given) as Config, { workerUrl: this.workerUrl ?? undefined });
    }
    if (changed.has('shownField')) this.#syncDisplay();
    if (changed.has('paused')) this.#syncPlaying();
  }

  protected override render(): TemplateResult {
    const { error, scene } = this.#state;
    const label = scenes.find(({ name }) => name === scene)?.description ?? 'A simulated flow';
    return html`
      <canvas part="canvas" role="img" aria-label=${label}></canvas>
      ${error ? html`<p class="error" part="error" role="alert">${error.message}</p>` : nothing}
    `;
  }

  #syncPlaying(): void {
    const simulation = this.#run.loaded.value;
    if (this.paused) simulation?.pause();
    else simulation?.play();
  }

  #syncDisplay(): void {
    const size = this.#screen.display;
    this.#run.loaded.value?.setDisplay(size && { ...size, field: this.shownField ?? undefined });
  }

  #fire(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}
