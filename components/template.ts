/* Styles are set as properties, since a strict Content-Security-Policy refuses them as attributes. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Point } from '../src/numerics/geometry.js';
import type { EddyscopeError } from '../src/errors.js';
import type { State } from '../src/client/simulation.js';
import type { DiagnosticsHistory } from './controllers/diagnostics-history.js';
import type { Interaction } from './controllers/interaction/index.js';
import type { ScreenController } from './controllers/screen-controller.js';
import type { Selection } from './controllers/selection.js';
import type { FilesController } from './files/files-controller.js';
import type { Properties, Strings } from './inputs/input-element.js';
import type { Translator } from './locales/translator.js';
import { containControlKeys } from './used-input.js';

/** What the element's own markup shows, and acts on. */
export interface TemplateHost extends Properties<
  'alt' | 'poster' | 'tool' | 'kiosk' | 'paused' | 'controls'
> {
  readonly state: State;
  readonly renderRoot: ParentNode;
  readonly run: { readonly isDue: boolean };
  readonly kioskController: { readonly isIdle: boolean };
  readonly theme: { readonly isDark: boolean };
  readonly history: Pick<DiagnosticsHistory, 'records'>;
  readonly screen: Pick<ScreenController, 'shown'>;
  readonly files: Pick<FilesController, 'dragover' | 'drop'>;
  readonly selection: Selection;
  readonly translator: Translator;
  readonly interaction?: Interaction;
  readonly takesGestures: boolean;
  readonly pausedForReducedMotion: boolean;
  notice?: EddyscopeError;
  play(): void;
  requestUpdate(): void;
}

export const placed = ({ x, y }: Point): string => `left: ${x}px; top: ${y}px`;

/** The values for the placeholders in the legend's text. */
export function legendPlaces({
  translator,
  selection,
  screen,
}: Pick<TemplateHost, 'translator' | 'selection' | 'screen'>): Strings {
  const [low, high] = (screen.shown?.legend?.range ?? [0, 0]).map((value) => translator.format(value));
  const { name = '', label = '', unit = '' } = selection.field ?? {};
  return {
    low,
    high,
    field: translator.translate(`field.${name}`, label),
    unit: translator.translate(`unit.${unit}`, unit),
  };
}

/** The scene and its state as text, for screen readers and print. */
function describe(host: TemplateHost): { title: string; description: string; text: string } {
  const { translator, screen } = host;
  const { scene } = host.selection;
  const [time, energy] = [screen.shown?.time, host.history.records.at(-1)?.energy].map((value) =>
    translator.format(value ?? 0),
  );
  const say = (part: 'title' | 'description') =>
    scene && translator.translate(`scene.${scene.name}.${part}`, scene[part], {}, scene.model);
  const description = say('description') ?? '';
  const sentences = [
    description,
    screen.shown &&
      translator.say(screen.shown.legend ? 'summary' : 'clock', { ...legendPlaces(host), time, energy }),
    host.tool !== 'none' && translator.say('keys'),
  ];
  return {
    title: host.alt ?? say('title') ?? translator.say('picture'),
    description,
    text: sentences.filter(Boolean).join(' '),
  };
}

function surface(host: TemplateHost): TemplateResult {
  const { pointer, keyboard } = host.interaction ?? {};
  const { title, description, text } = describe(host);
  const active = host.tool !== 'none';
  const contain = pointer && { passive: true, handleEvent: pointer.containGesture };
  return html`
    <div
      class="surface ${active ? 'active' : ''} ${host.takesGestures ? 'gestures' : ''} ${host.tool === 'pan' ? 'pan' : ''}"
      part="surface"
      role=${active ? 'application' : 'img'}
      tabindex=${active ? 0 : nothing}
      aria-label=${title}
      aria-describedby="description"
      @pointerdown=${pointer?.down}
      @pointermove=${pointer?.move}
      @pointerup=${pointer?.up}
      @pointercancel=${pointer?.cancel}
      @pointerleave=${pointer?.leave}
      @touchstart=${contain}
      @touchmove=${contain}
      @touchend=${contain}
      @mousedown=${contain}
      @wheel=${pointer?.wheel}
      @keydown=${keyboard?.keydown}
      @blur=${keyboard?.blur}
    >
      <canvas part="canvas"></canvas>
      ${host.poster && !host.screen.shown ? html`<img part="poster" src=${host.poster} alt="" />` : nothing}
    </div>
    ${host.screen.shown || host.poster ? nothing : html`<p class="printed" aria-hidden="true"><b>${title}</b> ${description}</p>`}
    <p id="description" class="visually-hidden">${text}</p>
  `;
}

/** Gives the focus to the picture, in place of a button that is about to go. */
function focusPicture({ renderRoot }: TemplateHost): void {
  const surface = renderRoot.querySelector('.surface') as HTMLElement;
  if (!surface.hasAttribute('tabindex')) surface.tabIndex = -1;
  surface.focus({ preventScroll: true });
}

/** The spinner, Play button or kiosk prompt in the middle of the picture, if any. */
function centreOverlay(host: TemplateHost): TemplateResult | typeof nothing {
  const { translator, state } = host;
  if (state.status === 'loading') {
    const percent = state.progress && Math.round(100 * state.progress);
    return host.run.isDue
      ? html`<div
          class="middle progress"
          part="progress"
          role="progressbar"
          aria-label=${translator.say('loading')}
          aria-valuenow=${percent ?? nothing}
        >
          ${percent && `${percent}%`}
        </div>`
      : nothing;
  }
  if (host.pausedForReducedMotion) {
    const start = (): void => {
      focusPicture(host);
      host.play();
    };
    return html`<button class="middle pill" part="start" @click=${start}>${translator.say('play')}</button>`;
  }
  if (!host.kiosk || !host.kioskController.isIdle) return nothing;
  return html`<div class="middle pill" part="prompt">
    <slot name="prompt">${translator.say('prompt')}</slot>
  </div>`;
}

function failure(host: TemplateHost): TemplateResult | typeof nothing {
  const { translator } = host;
  const error = host.state.error ?? host.notice;
  if (!error) return nothing;
  const dismiss = (): void => {
    focusPicture(host);
    host.notice = undefined;
    host.requestUpdate();
  };
  return html`
    <div class="error" part="error">
      <span role="alert" dir="auto" tabindex="0"
        >${translator.translate(`error.${error.code}`, '{message}', { message: error.message })}</span
      >
      ${error === host.notice ? html`<button class="pill" @click=${dismiss}>${translator.say('dismiss')}</button>` : nothing}
    </div>
  `;
}

export function template(host: TemplateHost, controls: unknown): TemplateResult {
  const cursor = host.interaction?.keyboard.cursor;
  // The live region announces the visitor's own pause, but not one caused by scrolling out of view.
  const status = host.state.status === 'failed' ? 'failed' : host.paused ? 'paused' : 'running';
  const path = host.interaction?.tools.outline.path.map(({ x, y }) => `${x},${y}`).join(' ');
  return html`
    <svg class="natural-width" aria-hidden="true"></svg>
    <div
      class="frame ${host.theme.isDark ? 'dark' : 'light'} ${host.kiosk ? 'kiosk' : ''}"
      @dragover=${host.files.dragover}
      @drop=${host.files.drop}
    >
      ${surface(host)}
      <div class="layer" @keydown=${containControlKeys}>
        <slot name="label" ?hidden=${!host.interaction}></slot>
        <slot></slot>
        ${path && html`<svg class="tracing" part="tracing"><polygon points=${path} /></svg>`}
        ${cursor ? html`<div class="cursor" part="cursor" .style=${placed(cursor)}></div>` : nothing}
        ${centreOverlay(host)}
        <div class="stack">${failure(host)} ${controls}</div>
        <span class="visually-hidden" role="status">${host.controls ? host.translator.say(status) : ''}</span>
      </div>
    </div>
  `;
}
