/* Styles are set as properties, since a strict Content-Security-Policy refuses them as attributes. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Point } from '../src/numerics/geometry.js';
import type { EddyScope } from './eddy-scope.js';
import type { Strings } from './strings.js';
import { containControlKeys } from './used-input.js';

export const placed = ({ x, y }: Point): string => `left: ${x}px; top: ${y}px`;

/** The words for what the colours mean. */
export function legendPlaces({ wording, fieldInView, screen }: EddyScope): Strings {
  const [low, high] = (screen.shown?.legend?.range ?? [0, 0]).map((value) => wording.number(value));
  const { name = '', label = '', unit = '' } = fieldInView ?? {};
  return { low, high, field: wording.name(`field.${name}`, label), unit: wording.name(`unit.${unit}`, unit) };
}

/** The scene and its state, for those who cannot see it. */
function describe(scope: EddyScope): { title: string; story: string; text: string } {
  const { wording, screen, sceneInView: scene } = scope;
  const [time, energy] = [screen.shown?.time, scope.history.records.at(-1)?.energy].map((value) =>
    wording.number(value ?? 0),
  );
  const say = (part: 'title' | 'description') =>
    scene && wording.name(`scene.${scene.name}.${part}`, scene[part], {}, scene.model);
  const story = say('description') ?? '';
  const sentences = [
    story,
    screen.shown &&
      wording.say(screen.shown.legend ? 'summary' : 'clock', { ...legendPlaces(scope), time, energy }),
    scope.tool !== 'none' && wording.say('keys'),
  ];
  return {
    title: scope.alt ?? say('title') ?? wording.say('picture'),
    story,
    text: sentences.filter(Boolean).join(' '),
  };
}

function surface(scope: EddyScope): TemplateResult {
  const { pointer, keyboard } = scope.interaction ?? {};
  const { title, story, text } = describe(scope);
  const active = scope.tool !== 'none';
  const contain = pointer && { passive: true, handleEvent: pointer.containGesture };
  return html`
    <div
      class="surface ${active ? 'active' : ''} ${scope.takesGestures ? 'greedy' : ''} ${scope.tool === 'pan' ? 'pan' : ''}"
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
      ${scope.poster && !scope.screen.shown ? html`<img part="poster" src=${scope.poster} alt="" />` : nothing}
    </div>
    ${scope.screen.shown || scope.poster ? nothing : html`<p class="printed" aria-hidden="true"><b>${title}</b> ${story}</p>`}
    <p id="description" class="unseen">${text}</p>
  `;
}

/** Gives the focus to the picture, in place of a button that is about to go. */
function focusPicture({ renderRoot }: EddyScope): void {
  const surface = renderRoot.querySelector('.surface') as HTMLElement;
  if (!surface.hasAttribute('tabindex')) surface.tabIndex = -1;
  surface.focus({ preventScroll: true });
}

/** What stands in the middle of the picture, if anything. */
function invitation(scope: EddyScope): TemplateResult | typeof nothing {
  const { wording, state } = scope;
  if (state.status === 'loading') {
    const percent = state.progress && Math.round(100 * state.progress);
    return scope.run.isDue
      ? html`<div
          class="middle progress"
          part="progress"
          role="progressbar"
          aria-label=${wording.say('loading')}
          aria-valuenow=${percent ?? nothing}
        >
          ${percent && `${percent}%`}
        </div>`
      : nothing;
  }
  if (scope.awaitsConsent) {
    const start = (): void => {
      focusPicture(scope);
      scope.play();
    };
    return html`<button class="middle pill" part="start" @click=${start}>${wording.say('play')}</button>`;
  }
  if (!scope.kiosk || !scope.attendant.isIdle) return nothing;
  return html`<div class="middle pill" part="prompt">
    <slot name="prompt">${wording.say('prompt')}</slot>
  </div>`;
}

function failure(scope: EddyScope): TemplateResult | typeof nothing {
  const { wording } = scope;
  const error = scope.state.error ?? scope.notice;
  if (!error) return nothing;
  const dismiss = (): void => {
    focusPicture(scope);
    scope.notice = undefined;
    scope.requestUpdate();
  };
  return html`
    <div class="error" part="error">
      <span role="alert" dir="auto" tabindex="0"
        >${wording.name(`error.${error.code}`, '{message}', { message: error.message })}</span
      >
      ${error === scope.notice ? html`<button class="pill" @click=${dismiss}>${wording.say('dismiss')}</button>` : nothing}
    </div>
  `;
}

export function template(scope: EddyScope, controls: unknown): TemplateResult {
  const cursor = scope.interaction?.keyboard.cursor;
  // It tells what the visitor has chosen. A pause because the page has scrolled on is no news.
  const status = scope.state.status === 'failed' ? 'failed' : scope.paused ? 'paused' : 'running';
  const path = scope.interaction?.hand.tracing.path.map(({ x, y }) => `${x},${y}`).join(' ');
  return html`
    <svg class="natural-width" aria-hidden="true"></svg>
    <div
      class="frame ${scope.theme.isDark ? 'dark' : 'light'} ${scope.kiosk ? 'kiosk' : ''}"
      @dragover=${scope.files.dragover}
      @drop=${scope.files.drop}
    >
      ${surface(scope)}
      <div class="layer" @keydown=${containControlKeys}>
        <slot name="label" ?hidden=${!scope.interaction}></slot>
        <slot></slot>
        ${path && html`<svg class="tracing" part="tracing"><polygon points=${path} /></svg>`}
        ${cursor ? html`<div class="cursor" part="cursor" .style=${placed(cursor)}></div>` : nothing}
        ${invitation(scope)}
        <div class="stack">${failure(scope)} ${controls}</div>
        <span class="unseen" role="status">${scope.controls ? scope.wording.say(status) : ''}</span>
      </div>
    </div>
  `;
}
