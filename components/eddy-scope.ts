import type { CSSResult, TemplateResult } from 'lit';
import { importWithRetry } from '../src/client/import-with-retry.js';
import type { Display, Frame } from '../workers/protocol.js';
import { oneOf, refuse } from '../src/errors.js';
import type {
  FieldDescription,
  Overlay,
  Relevance,
  SceneDescription,
} from '../src/models/shared/description.js';
import { copyData, sameData } from '../src/plain-data.js';
import type { ColourMapName } from '../src/display/colour-maps.js';
import type { Layer, Layout, View } from '../src/display/layout.js';
import type { Inset } from '../src/display/projection.js';
import type { ExportFormat, ExportOptions } from './export.js';
import { files, FilesController } from './files-controller.js';
import type { LoadOptions } from './files.js';
import { CONFIG_KEYS, type ControlName } from './inputs/table.js';
import type { Interaction } from './interaction.js';
import { KioskController } from './kiosk-controller.js';
import { latestOnly } from './latest-only.js';
import type { letter } from './lettering.js';
import { windowOf } from './owner-window.js';
import { ScreenController } from './screen-controller.js';
import { ShapeController } from './shape-controller.js';
import { SimulationElement } from './simulation-element.js';
import { Wording, type Strings } from './strings.js';
import { StyleController } from './style-controller.js';
import { styles } from './styles.js';
import { template } from './template.js';
import { ThemeController } from './theme-controller.js';
import { containUsedInput } from './used-input.js';
import { Visit } from './visit.js';

/** Those that lead away from an exhibit. */
const NOT_IN_KIOSK: ControlName[] = ['fullscreen', 'files'];

/** In ems: a line of a caption, and a row of buttons with its margin, usually and in a kiosk. */
const LINE = 1.25;
const BUTTONS = { usual: 3.2, kiosk: 4.6 };

/** Under this many ems across, the legend takes a row of its own, and captions shrink by up to a third. */
const NARROW = 35;

/** While frames come, the legend and the description follow this often. */
const TEXT_INTERVAL_MS = 250;

/**
 * A live simulation of the atmosphere or ocean. docs/element.md describes all of it.
 *
 * @tagname eddy-scope
 * @attr {string} field - The field that is shown.
 * @fires eddy-ready - A run has loaded. The detail is its state.
 * @fires eddy-diagnostics - The detail is the latest diagnostics.
 * @fires eddy-error - The detail is an `EddyscopeError`.
 * @fires eddy-pointer - A pointer on the picture, in model coordinates. Cancel it to keep the tool from acting.
 * @fires eddy-change - A visitor has changed the properties in the detail.
 * @slot - Content over the picture.
 * @slot label - Labels, placed by their `data-x` and `data-y`.
 * @slot prompt - The invitation of an idle kiosk.
 * @slot toolbar - More buttons.
 * @slot panel - More settings.
 * @csspart surface - What takes the pointer and the focus.
 * @csspart canvas
 * @csspart poster
 * @csspart progress
 * @csspart start - The button that a visitor who prefers reduced motion starts it with.
 * @csspart prompt
 * @csspart cursor
 * @csspart tracing - An outline that is being drawn.
 * @csspart error
 * @csspart toolbar
 * @csspart tools
 * @csspart zoom
 * @csspart button
 * @csspart legend
 * @csspart probe
 * @csspart panel
 * @cssprop --eddy-background - Behind the picture.
 * @cssprop --eddy-surface - Behind controls.
 * @cssprop --eddy-text
 * @cssprop --eddy-accent
 * @cssprop --eddy-on-accent
 * @cssprop --eddy-font
 * @cssprop --eddy-radius
 * @cssprop --eddy-target - The side of a button.
 */
export class EddyScope extends SimulationElement {
  static override styles = styles;

  /** @attr */
  declare colormap?: ColourMapName;
  /** The values at the ends of the colour map. Without it they follow the field.
   * @attr */
  declare range?: [low: number, high: number];
  /** @attr */
  declare overlays?: Overlay[];
  /** @attr */
  declare view?: Partial<View>;
  /** The layer that is shown, counted from 1 at the top, or `all` for the stack.
   * @attr */
  declare layer?: Layer;
  /** One of the model's tools, `pan`, or `none` for a picture that takes no input.
   * @attr */
  declare tool?: string;
  /** All controls, or those that are listed.
   * @attr */
  declare controls: boolean | ControlName[];
  /** Takes the wheel and all touches, so that the page does not scroll from the picture.
   * @attr */
  declare gestures: boolean;
  /** An image to show until the first frame.
   * @attr */
  declare poster?: string;
  /** Its name for screen readers, in place of the scene's title.
   * @attr */
  declare alt?: string;
  /** Replacements for any of its strings, by key.
   * @attr */
  declare strings?: Strings;
  /** A config, a snapshot, or a field as CSV, .npy or an image.
   * @attr */
  declare src?: string;
  /** What a field in `src` is: `initial`, or a parameter such as `topography`.
   * @attr src-as */
  declare srcAs?: string;
  /** Opens share links in the page's address, and offers to make one.
   * @attr */
  declare link: boolean;
  /** @attr */
  declare kiosk: boolean;
  /** Seconds without a touch after which a kiosk starts again.
   * @attr */
  declare idle: number;
  /** Scenes to play in turn.
   * @attr */
  declare playlist?: string[];

  /** @internal */ readonly visit: Visit = new Visit(this);
  /** @internal */ readonly attendant: KioskController = new KioskController(this);
  /** @internal */ readonly files: FilesController = new FilesController(this);
  /** @internal */ readonly sheets: StyleController = new StyleController(this);
  /** @internal */ readonly wording: Wording = new Wording(this, {
    strings: () => this.inputs.get('strings') as Strings | undefined,
    model: () => this.description.name,
    changed: () => this.#redraw(),
  });
  /** @internal */ readonly theme: ThemeController = new ThemeController(this);
  /** @internal */ readonly screen: ScreenController = new ScreenController(this, {
    resized: () => this.requestUpdate(),
    drew: (frame, context) => this.#drew(frame, context),
    caughtUp: () => this.run.ready().then(({ connection }) => connection.call('config')),
  });
  /** @internal Undefined until it has loaded. */ interaction?: Interaction;
  /** @internal */ panelIsOpen = false;
  /** @internal Whether it is paused because the visitor prefers reduced motion. */ awaitsConsent = false;

  #renderControls?: (scope: EddyScope, interaction: Interaction) => TemplateResult;
  #interactionLoad?: Promise<void>;
  #lettering?: Promise<{ letter: typeof letter } | undefined>;
  #letter?: typeof letter;
  #controlsRequested = false;
  #display?: Display | null;
  #isNewRun = false;
  #catalogue?: readonly SceneDescription[];
  #textAt = -Infinity;
  readonly #sendDisplay = latestOnly<Display | undefined>(
    async (display) => this.run.loaded.value?.connection.call('setDisplay', display),
    (error) => this.report(error),
  );

  constructor() {
    super();
    containUsedInput(this);
    new ShapeController(this);
    this.addEventListener('fullscreenchange', () => this.requestUpdate());
    this.run.loaded.subscribe(() => {
      this.screen.clear();
      this.interaction?.hand.tracing.finish();
      this.#redraw();
    });
    this.run.started.subscribe(() => {
      this.#isNewRun = true;
      // What the network failed to give is asked for again.
      if (!this.interaction) this.#interactionLoad = undefined;
      if (!this.#letter) this.#lettering = undefined;
      this.#controlsRequested = this.#renderControls !== undefined;
    });
  }

  /** Opens a file as `src` would. A file that is refused changes nothing. */
  load(file: Blob, options?: LoadOptions): Promise<void> {
    const [{ as = this.srcAs, missing }, { revision }] = [options ?? {}, this.inputs];
    return this.run.inTurn(async () => {
      const { readBlob, openContents } = await files();
      const contents = await readBlob(file, this.workerUrl, { missing });
      await this.run.holdUntil(openContents(this, contents, { as, revision }));
      this.files.forgetSnapshot();
    });
  }

  async export(format: ExportFormat, options?: ExportOptions): Promise<Blob> {
    const copy = copyData(options ?? {});
    const [file] = await this.run.toSave(async (simulation) =>
      (await files()).exportAs(this, simulation, format, copy),
    );
    return file;
  }

  /** A link that opens the present config, in a page whose element has `link`. */
  async shareLink(base: string = location.href): Promise<string> {
    const config = await this.run.toSave(({ connection }) => connection.call('config'));
    return (await files()).linkTo(config, base);
  }

  /** @internal */
  get inset(): Inset {
    const { box, font } = this.screen;
    const em = font.size / Math.max(box.width, box.height, 1);
    const room = Math.min(box.width / font.size / NARROW, 1);
    const under = (...names: ControlName[]): number =>
      names.some((name) => this.hasControl(name)) ? em * BUTTONS[this.kiosk ? 'kiosk' : 'usual'] : 0;
    return {
      line: LINE * em * Math.max(room ** 2, 2 / 3),
      sides: under('tools', 'zoom'),
      bottom: under('play', 'step', 'reset', 'legend') + (room < 1 ? under('legend') : 0),
    };
  }

  /** @internal */
  get layerInView(): Layer {
    return this.layer ?? this.sceneInView?.layer ?? 1;
  }

  /** @internal Whether a parameter, field or tool has a use in the run as it is. */
  isRelevant({ methods, when = {}, unless = {} }: Relevance): boolean {
    const { method = '', params = {} } = this.state;
    const holds = ([name, values]: [string, readonly unknown[]]): boolean => values.includes(params[name]);
    return (
      methods?.includes(method) !== false &&
      Object.entries(when).every(holds) &&
      !Object.entries(unless).some(holds)
    );
  }

  /** @internal */
  get sceneInView(): SceneDescription | undefined {
    const shown = this.state.model ? this.state.scene : this.scene;
    return [...this.description.scenes, ...(this.#catalogue ?? [])].find(({ name }) => name === shown);
  }

  /** @internal */
  get fieldInView(): FieldDescription | undefined {
    const { fields } = this.description;
    return fields.find(({ name }) => name === (this.shownField ?? this.sceneInView?.field)) ?? fields.at(0);
  }

  /** @internal */
  get takesGestures(): boolean {
    return this.gestures || this.kiosk || this.tool === 'pan' || this.isFullscreen;
  }

  /** @internal */
  get isFullscreen(): boolean {
    return this.ownerDocument.fullscreenEnabled && this.matches(':fullscreen');
  }

  /** @internal */
  hasControl(name: ControlName): boolean {
    const { controls } = this;
    return (
      (controls === true || (controls && controls.includes(name))) &&
      !(this.kiosk && NOT_IN_KIOSK.includes(name))
    );
  }

  /** @internal */
  protected override async showFrame(frame: Frame): Promise<void> {
    // Frames wait on the same promises, and so keep their order. If the lettering fails, the picture goes without words.
    await this.#interactionLoad;
    if (frame.captions.length > 0) this.#letter = (await (this.#lettering ??= this.#loadLettering()))?.letter;
    return this.screen.show(frame);
  }

  /** @internal */
  protected override checkAgain(): void {
    this.#display = null;
  }

  /** @internal */
  protected override checkScale(): void {
    this.screen.checkScale();
  }

  /** @internal */
  protected override get recovers(): boolean {
    return this.kiosk;
  }

  /** @internal */
  protected override tookConfig(): void {
    this.visit.disown(CONFIG_KEYS);
    if (this.state.layout) this.#dropWhatDoesNotFit(this.state.layout);
    this.#isNewRun = true;
    this.#redraw();
  }

  /** Lit would adopt its own style sheets, which belong to the script's document. */
  protected override createRenderRoot(): ShadowRoot {
    const { elementStyles, shadowRootOptions } = this.constructor as typeof EddyScope;
    this.sheets.set('base', elementStyles.map((style) => (style as CSSResult).cssText).join('\n'));
    return this.shadowRoot ?? this.attachShadow(shadowRootOptions);
  }

  protected override willUpdate(): void {
    if (!this.hasUpdated && !this.paused)
      this.paused = this.awaitsConsent = windowOf(this).matchMedia(
        '(prefers-reduced-motion: reduce)',
      ).matches;
    this.awaitsConsent &&= this.paused;
    const changed = new Set(this.inputs.takeChanges());
    if (changed.has('playlist')) this.scene ??= this.playlist?.[0];
    if ((changed.has('scene') || changed.has('model')) && !this.isOpening) this.visit.followHost();
    for (const name of this.inputs.takeChanges()) changed.add(name);
    this.followInputs(changed);
    this.files.openWhatIsNew();
    if (this.run.isDue || this.controls) this.#interactionLoad ??= this.#loadInteraction();
    if (this.controls && !this.#controlsRequested) this.#loadControls();
    if (this.visibility.isNear === false && this.scene && !this.#catalogue) this.#loadCatalogue();
    if (changed.has('strings')) this.#display = null;
    // The settings of the picture wait until a file's config has started, since they may not fit it.
    if (this.isOpening) return;
    this.#syncDisplay();
    if (changed.size > 0 || this.#isNewRun) this.#checkTool();
    this.#isNewRun &&= this.state.model === undefined;
  }

  protected override render(): TemplateResult {
    const { interaction } = this;
    return template(
      this,
      this.controls && interaction ? this.#renderControls?.(this, interaction) : undefined,
    );
  }

  /** A config that was opened may be of another model, or have fewer layers, than the picture was set for. */
  #dropWhatDoesNotFit({ layers, ...layout }: Layout): void {
    const { x } = this.view ?? {};
    if (this.shownField !== this.fieldInView?.name) this.shownField = undefined;
    if (!this.#toolNames.includes(this.tool ?? 'pan')) this.tool = undefined;
    if (Number(this.layer) > (layers?.count ?? 1)) this.layer = undefined;
    if (x !== undefined && 'extent' in layout && !(x >= layout.extent.xMin && x <= layout.extent.xMax))
      this.view = undefined;
  }

  get #toolNames(): string[] {
    return [...this.description.tools.map(({ name }) => name), 'pan', 'none'];
  }

  #checkTool(): void {
    const { tool, state } = this;
    if (tool && state.model && !this.#toolNames.includes(tool))
      this.report(refuse('invalid-argument', 'tool', tool, oneOf(this.#toolNames)));
  }

  /** Asks for a new frame, since captions are part of the picture. */
  #redraw(): void {
    this.#display = null;
    this.requestUpdate();
  }

  #syncDisplay(): void {
    const { inset, view, layer, shownField: field, colormap, range, overlays } = this;
    const { pixels } = this.screen;
    const display = pixels && { ...pixels, inset, view, layer, field, colormap, range, overlays };
    if (!sameData(display, this.#display)) this.#sendDisplay((this.#display = display));
  }

  #loadControls(): void {
    this.#controlsRequested = true;
    importWithRetry(() => import('./controls/controls.js'), 'renderControls').then(
      ({ renderControls, styles }) => {
        this.sheets.set('controls', styles.cssText);
        this.#renderControls = renderControls;
        this.requestUpdate();
      },
      (error: unknown) => this.report(error),
    );
  }

  #loadInteraction(): Promise<void> {
    return importWithRetry(() => import('./interaction.js'), 'createInteraction').then(
      ({ createInteraction }) => {
        this.interaction ??= createInteraction(this);
        this.requestUpdate();
      },
      (error: unknown) => this.report(error),
    );
  }

  #loadLettering(): Promise<{ letter: typeof letter } | undefined> {
    return importWithRetry(() => import('./lettering.js'), 'letter').catch(() => undefined);
  }

  /** A run far from the screen has not started, but a printed page still needs its scene's title. */
  #loadCatalogue(): void {
    this.#catalogue = [];
    importWithRetry(() => import('../src/models/catalogue.js'), 'scenes').then(
      ({ scenes }) => {
        this.#catalogue = scenes;
        this.requestUpdate();
      },
      () => undefined, // The general title will do.
    );
  }

  #drew({ time, captions }: Frame, context: CanvasRenderingContext2D): void {
    if (captions.length > 0) this.#letter?.(this, context, captions);
    this.attendant.noteFrame(time);
    if (this.state.status === 'running' && performance.now() - this.#textAt < TEXT_INTERVAL_MS) return;
    this.#textAt = performance.now();
    this.interaction?.probe.refresh();
    this.requestUpdate();
  }
}
