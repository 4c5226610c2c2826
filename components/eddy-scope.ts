import type { CSSResult, TemplateResult } from 'lit';
import { map, Subject, type Observable } from 'rxjs';
import { oneOf, refuse } from '../src/errors.js';
import { copyData } from '../src/plain-data.js';
import type { Frame } from '../workers/render-protocol.js';
import { DisplayController } from './controllers/display-controller.js';
import type { Interaction } from './controllers/interaction/index.js';
import { KioskController } from './controllers/kiosk-controller.js';
import { ScreenController } from './controllers/screen-controller.js';
import { Selection } from './controllers/selection.js';
import { ShapeController } from './controllers/shape-controller.js';
import { StyleController } from './controllers/style-controller.js';
import { ThemeController } from './controllers/theme-controller.js';
import { UserOverrides } from './controllers/user-overrides.js';
import { FilesController, importFileTools } from './files/files-controller.js';
import type { ExportFormat, ExportOptions, LoadOptions } from './files/options.js';
import type { Strings } from './inputs/input-element.js';
import { CONFIG_KEYS, type ControlName } from './inputs/table.js';
import { LazyChunk } from './lazy-chunk.js';
import { Translator } from './locales/translator.js';
import { windowOf } from './owner-window.js';
import { SimulationElement } from './simulation-element.js';
import { styles } from './styles.js';
import { template } from './template.js';
import { containUsedInput } from './used-input.js';

/** The controls that a kiosk hides, since they would let a visitor leave the exhibit. */
const NOT_IN_KIOSK: ControlName[] = ['fullscreen', 'files'];

/** Interval between updates of the legend and the description during play. */
const TEXT_INTERVAL_MS = 250;

/** A frame that has been shown. Its size is in the pixels that were painted. */
export interface ShownFrame {
  time: number;
  width: number;
  height: number;
  renderer: 'webgl' | 'cpu';
}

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
 * @slot prompt - The text that an idle kiosk shows.
 * @slot toolbar - More buttons.
 * @slot panel - More settings.
 * @csspart surface - The area that takes the pointer and the focus.
 * @csspart canvas
 * @csspart poster
 * @csspart progress
 * @csspart start - The Play button for visitors who prefer reduced motion.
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

  /** @internal */ readonly selection: Selection = new Selection(this);
  /** @internal */ readonly overrides: UserOverrides = new UserOverrides(this);
  /** @internal */ readonly kioskController: KioskController = new KioskController(this);
  /** @internal */ readonly files: FilesController = new FilesController(this);
  /** @internal */ readonly sheets: StyleController = new StyleController(this);
  /** @internal */ readonly theme: ThemeController = new ThemeController(this);
  /** @internal */ readonly display: DisplayController = new DisplayController(this, (frame) =>
    this.#show(frame),
  );
  /** @internal */ readonly translator: Translator = new Translator(this, {
    strings: () => this.inputs.get('strings') as Strings | undefined,
    model: () => this.selection.model.name,
    changed: () => this.redraw(),
  });
  /** @internal */ readonly screen: ScreenController = new ScreenController(this, {
    resized: () => this.requestUpdate(),
    drew: (frame, context) => this.#drew(frame, context),
    cleared: () => this.redraw(),
  });
  /** @internal Undefined until it has loaded. */ interaction?: Interaction;
  /** @internal */ panelIsOpen = false;
  /** @internal Whether it is paused because the visitor prefers reduced motion. */ pausedForReducedMotion = false;

  readonly #frames = new Subject<ShownFrame>();
  /** Emits once for each frame that is shown. */
  readonly frame$: Observable<ShownFrame> = this.#frames.pipe(map(copyData));

  #isNewRun = false;
  #textAt = -Infinity;

  readonly #chunks = {
    interaction: new LazyChunk(
      () => import('./controllers/interaction/index.js'),
      'createInteraction',
      (error) => this.#useChunks(error),
    ),
    controls: new LazyChunk(
      () => import('./controls/controls.js'),
      'renderControls',
      (error) => this.#useChunks(error),
    ),
    // Without these two, a picture has no captions, and a printed page has only a general title.
    captions: new LazyChunk(
      () => import('./locales/draw-captions.js'),
      'drawCaptions',
      () => this.#useChunks(),
    ),
    catalogue: new LazyChunk(
      () => import('../src/models/catalogue.js'),
      'scenes',
      () => this.#useChunks(),
    ),
  };

  constructor() {
    super();
    containUsedInput(this);
    new ShapeController(this);
    this.addEventListener('fullscreenchange', () => this.requestUpdate());
    this.run.loaded.subscribe(() => {
      this.screen.frames.clear();
      this.display.followRun();
      this.interaction?.tools.outline.finish();
      this.redraw();
    });
    this.state$.subscribe({
      next: () => this.display.followRun(),
      complete: () => {
        this.display.followRun();
        this.#frames.complete();
      },
    });
    this.run.started.subscribe(() => {
      this.#isNewRun = true;
      for (const chunk of Object.values(this.#chunks)) chunk.forgetFailure();
    });
  }

  /** Opens a file as `src` would. A file that is refused changes nothing. */
  load(file: Blob, options?: LoadOptions): Promise<void> {
    return this.files.load(file, options ?? {});
  }

  async export(format: ExportFormat, options?: ExportOptions): Promise<Blob> {
    const copy = copyData(options ?? {});
    const [file] = await this.run.toSave(async (simulation) =>
      (await importFileTools()).exportAs(this, simulation, format, copy),
    );
    return file;
  }

  /** A link that opens the present config, in a page whose element has `link`. */
  async shareLink(base: string = location.href): Promise<string> {
    const config = await this.run.toSave(({ connection }) => connection.call('config'));
    return (await importFileTools()).linkTo(config, base);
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
  protected override redraw(): void {
    this.display.invalidate();
    this.requestUpdate();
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
  protected override configReplaced(): void {
    this.overrides.forget(CONFIG_KEYS);
    this.selection.dropWhatDoesNotFit();
    this.#isNewRun = true;
    this.redraw();
  }

  /** Lit would adopt its own style sheets, which belong to the script's document. */
  protected override createRenderRoot(): ShadowRoot {
    const { elementStyles, shadowRootOptions } = this.constructor as typeof EddyScope;
    this.sheets.set('base', elementStyles.map((style) => (style as CSSResult).cssText).join('\n'));
    return this.shadowRoot ?? this.attachShadow(shadowRootOptions);
  }

  protected override willUpdate(): void {
    if (!this.hasUpdated && !this.paused)
      this.paused = this.pausedForReducedMotion = windowOf(this).matchMedia(
        '(prefers-reduced-motion: reduce)',
      ).matches;
    this.pausedForReducedMotion &&= this.paused;
    const changed = new Set(this.inputs.takeChanges());
    if (changed.has('playlist')) this.scene ??= this.playlist?.[0];
    if ((changed.has('scene') || changed.has('model')) && !this.isOpening) this.overrides.followHost();
    for (const name of this.inputs.takeChanges()) changed.add(name);
    this.followInputs(changed);
    this.files.openWhatIsNew();
    this.#loadChunks();
    if (changed.has('strings')) this.display.invalidate();
    // The settings of the picture wait until a file's config has started, since they may not fit it.
    if (this.isOpening) return;
    this.display.sync();
    if (changed.size > 0 || this.#isNewRun) this.#checkTool();
    this.#isNewRun &&= this.state.model === undefined;
  }

  protected override render(): TemplateResult {
    const { controls, interaction } = this;
    return template(
      this,
      controls && interaction ? this.#chunks.controls.module?.renderControls(this, interaction) : undefined,
    );
  }

  #checkTool(): void {
    const { tool, state, selection } = this;
    if (tool && state.model && !selection.toolNames.includes(tool))
      this.report(refuse('invalid-argument', 'tool', tool, oneOf(selection.toolNames)));
  }

  #loadChunks(): void {
    const { interaction, controls, catalogue } = this.#chunks;
    if (this.run.isDue || this.controls) void interaction.load();
    if (this.controls) void controls.load();
    // A run far from the screen has not started, but a printed page still needs its scene's title.
    if (this.visibility.isNear === false && this.scene) void catalogue.load();
  }

  #useChunks(error?: unknown): void {
    const { interaction, controls, catalogue } = this.#chunks;
    if (error) this.report(error);
    this.interaction ??= interaction.module?.createInteraction(this);
    this.sheets.set('controls', controls.module?.styles.cssText ?? '');
    this.selection.allScenes = catalogue.module?.scenes ?? [];
    this.requestUpdate();
  }

  async #show(frame: Frame): Promise<number> {
    const simulation = this.run.loaded.value;
    await this.#chunks.interaction.load();
    if (frame.captions.length > 0) await this.#chunks.captions.load();
    return simulation === this.run.loaded.value ? this.screen.frames.add(frame) : 0;
  }

  #drew(
    { time, width, height, renderer, keyframe, captions }: Frame,
    context: CanvasRenderingContext2D,
  ): void {
    const { translator, selection, screen, display } = this;
    if (captions.length > 0) {
      const style = {
        translator,
        english: selection.model.captions,
        fontFamily: screen.font.family,
        line: display.inset.line,
      };
      this.#chunks.captions.module?.drawCaptions(context, captions, style);
    }
    const cues = this.run.loaded.value?.connection.cues;
    this.#frames.next({ time, width, height, renderer });
    cues?.noteShown(keyframe);
    this.kioskController.noteFrame(time);
    if (this.state.status === 'running' && performance.now() - this.#textAt < TEXT_INTERVAL_MS) return;
    this.#textAt = performance.now();
    this.interaction?.probe.refresh();
    this.requestUpdate();
  }
}
