/* The controls are loaded when an element first has the attribute. */
import { html, nothing, type TemplateResult } from 'lit';
import { colourScale } from '../../src/display/colour-maps.js';
import type { EddyScope } from '../eddy-scope.js';
import { MOST_ZOOM, type ControlName } from '../inputs/table.js';
import type { Interaction } from '../interaction.js';
import { legendPlaces, placed } from '../template.js';
import { isOnOwnControl, markUsed } from '../used-input.js';
import { icon, stroked } from './icons.js';
import { hasSettings, panel } from './panel.js';

export { styles } from './styles.js';

const LEGEND_STOPS = 24;

interface ButtonState {
  pressed?: boolean;
  expanded?: boolean;
  disabled?: boolean;
}

/** A disabled button keeps the focus, so that zooming to the end by keyboard does not lose one's place. */
function button(
  label: string,
  picture: TemplateResult,
  action: () => void,
  { pressed, expanded, disabled }: ButtonState = {},
): TemplateResult {
  return html`<button
    class="icon"
    part="button"
    title=${label}
    aria-label=${label}
    aria-pressed=${pressed ?? nothing}
    aria-expanded=${expanded ?? nothing}
    aria-disabled=${disabled ? 'true' : nothing}
    @click=${action}
  >
    ${picture}
  </button>`;
}

function tools(scope: EddyScope, { hand }: Interaction): TemplateResult {
  const { wording, visit } = scope;
  const all = [
    ...hand.tools,
    { name: 'pan', label: wording.say('tool.pan'), action: 'pan', icon: undefined },
  ];
  const each = all.map(({ name, label, action, icon: own }) =>
    button(
      wording.name(`tool.${name}`, label),
      own ? stroked(own) : icon(name, action),
      () => visit.change({ tool: name }),
      {
        pressed: name === hand.chosen,
      },
    ),
  );
  return html`<div class="group tools" part="tools" role="group" aria-label=${wording.say('tools')}>
    ${each}
  </div>`;
}

function zoom(scope: EddyScope, { hand, camera: cameraNow }: Interaction): TemplateResult {
  const [{ wording }, camera] = [scope, cameraNow()];
  const by = (name: 'zoomIn' | 'zoomOut', factor: number, limit: number) =>
    button(wording.say(name), icon(name), () => hand.pan(camera.middle, camera.middle, factor), {
      disabled: camera.view.zoom === limit,
    });
  return html`<div class="group zoom" part="zoom">
    ${by('zoomIn', 2, MOST_ZOOM)}${by('zoomOut', 0.5, 1)}
  </div>`;
}

function legend(scope: EddyScope): TemplateResult | typeof nothing {
  if (!scope.screen.shown?.legend) return nothing;
  const places = legendPlaces(scope);
  const colour = colourScale(scope.screen.shown.legend.colormap);
  const stops = Array.from({ length: LEGEND_STOPS + 1 }, (_, k) => colour((2 * k) / LEGEND_STOPS - 1));
  return html`
    <div class="legend" part="legend" role="img" aria-label=${scope.wording.say('legend', places)}>
      <span class="name"><bdi>${places.field}</bdi> <bdi>${places.unit && `(${places.unit})`}</bdi></span>
      <span class="scale" dir="ltr">
        ${places.low}<span
          class="bar"
          .style=${`background: linear-gradient(to right, ${stops.join()})`}
        ></span
        >${places.high}
      </span>
    </div>
  `;
}

/** It sits on the side of the pointer that has more room. */
function probe(scope: EddyScope, { probe, keyboard, camera }: Interaction): TemplateResult | typeof nothing {
  const { at, value } = probe;
  if (!at || value === undefined) return nothing;
  const { middle } = camera();
  const side = (place: number, half: number): string => (place < half ? '1em' : 'calc(-100% - 1em)');
  const style = `${placed(at)}; translate: ${side(at.x, middle.x)} ${side(at.y, middle.y)}`;
  const { unit } = legendPlaces(scope);
  const live = keyboard.cursor && scope.paused ? 'polite' : 'off';
  return html`<output class="pill probe" part="probe" dir="ltr" aria-live=${live} .style=${style}
    >${scope.wording.number(value)} ${unit && `(${unit})`}</output
  >`;
}

function toolbar(scope: EddyScope): TemplateResult {
  const { wording, visit, paused } = scope;
  const attempt = (job: () => Promise<unknown>) => (): void =>
    void job().catch((error: unknown) => scope.report(error));
  const when = (
    name: ControlName,
    action: () => void,
    word = name as 'play' | 'pause' | 'step' | 'reset' | 'fullscreen',
    state?: ButtonState,
  ) => (scope.hasControl(name) ? button(wording.say(word), icon(word), action, state) : nothing);
  const step = (): Promise<void> => {
    visit.change({ paused: true });
    return scope.step();
  };
  const togglePanel = (): void => {
    scope.panelIsOpen = !scope.panelIsOpen;
    scope.requestUpdate();
  };
  const fullscreen = attempt(() =>
    scope.isFullscreen ? scope.ownerDocument.exitFullscreen() : scope.requestFullscreen(),
  );
  return html`
    <div class="toolbar" part="toolbar">
      <div class="group">
        ${when('play', () => visit.change({ paused: !paused }), paused ? 'play' : 'pause')}
        ${when('step', attempt(step))}
        ${when(
          'reset',
          attempt(() => scope.reset()),
        )}
        <slot name="toolbar"></slot>
      </div>
      ${scope.hasControl('legend') ? legend(scope) : nothing}
      <div class="group">
        ${scope.ownerDocument.fullscreenEnabled ? when('fullscreen', fullscreen, 'fullscreen', { pressed: scope.isFullscreen }) : nothing}
        ${hasSettings(scope) ? button(wording.say('settings'), icon('settings'), togglePanel, { expanded: scope.panelIsOpen }) : nothing}
      </div>
    </div>
  `;
}

/** A press or a drag on a control, such as a slider, is not also a swipe of the page. */
const contain = {
  passive: true,
  handleEvent(event: Event): void {
    const isHover = event.type === 'pointermove' && (event as PointerEvent).buttons === 0;
    if (!isHover && isOnOwnControl(event)) markUsed(event);
  },
};

export function renderControls(scope: EddyScope, interaction: Interaction): TemplateResult {
  const closeOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !scope.panelIsOpen) return;
    markUsed(event);
    scope.panelIsOpen = false;
    scope.renderRoot.querySelector<HTMLElement>('[aria-expanded]')?.focus();
    scope.requestUpdate();
  };
  return html`
    ${probe(scope, interaction)}
    <div
      class="controls"
      @keydown=${closeOnEscape}
      @pointerdown=${contain}
      @pointermove=${contain}
      @pointerup=${contain}
      @touchstart=${contain}
      @touchmove=${contain}
      @touchend=${contain}
      @mousedown=${contain}
    >
      ${scope.hasControl('tools') ? tools(scope, interaction) : nothing}
      ${scope.hasControl('zoom') ? zoom(scope, interaction) : nothing} ${toolbar(scope)}
      ${scope.panelIsOpen && hasSettings(scope) ? panel(scope) : nothing}
    </div>
  `;
}
