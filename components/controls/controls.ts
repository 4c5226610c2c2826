/* The controls are loaded when an element first has the attribute. */
import { html, nothing, type TemplateResult } from 'lit';
import { colourScale } from '../../src/display/colour-maps.js';
import type { ScreenController } from '../controllers/screen-controller.js';
import type { Properties } from '../inputs/input-element.js';
import { MOST_ZOOM, type ControlName } from '../inputs/table.js';
import type { Interaction } from '../controllers/interaction/index.js';
import { legendPlaces, placed } from '../template.js';
import { isOnOwnControl, markUsed } from '../used-input.js';
import { icon, stroked } from './icons.js';
import { hasSettings, panel, type PanelHost } from './panel.js';

interface ControlsHost
  extends PanelHost, Pick<Element, 'ownerDocument' | 'requestFullscreen'>, Properties<'paused'> {
  readonly screen: Pick<ScreenController, 'shown'>;
  readonly isFullscreen: boolean;
  panelIsOpen: boolean;
  step(): Promise<void>;
  reset(): Promise<void>;
  requestUpdate(): void;
}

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

function tools(host: ControlsHost): TemplateResult {
  const { translator, overrides, selection } = host;
  const all = [
    ...selection.tools,
    { name: 'pan', label: translator.say('tool.pan'), action: 'pan', icon: undefined },
  ];
  const each = all.map(({ name, label, action, icon: own }) =>
    button(
      translator.translate(`tool.${name}`, label),
      own ? stroked(own) : icon(name, action),
      () => overrides.change({ tool: name }),
      {
        pressed: name === selection.tool,
      },
    ),
  );
  return html`<div class="group tools" part="tools" role="group" aria-label=${translator.say('tools')}>
    ${each}
  </div>`;
}

function zoom(host: ControlsHost, { tools, camera: cameraNow }: Interaction): TemplateResult {
  const [{ translator }, camera] = [host, cameraNow()];
  const by = (name: 'zoomIn' | 'zoomOut', factor: number, limit: number) =>
    button(translator.say(name), icon(name), () => tools.pan(camera.middle, camera.middle, factor), {
      disabled: camera.view.zoom === limit,
    });
  return html`<div class="group zoom" part="zoom">
    ${by('zoomIn', 2, MOST_ZOOM)}${by('zoomOut', 0.5, 1)}
  </div>`;
}

function legend(host: ControlsHost): TemplateResult | typeof nothing {
  if (!host.screen.shown?.legend) return nothing;
  const places = legendPlaces(host);
  const colour = colourScale(host.screen.shown.legend.colormap);
  const stops = Array.from({ length: LEGEND_STOPS + 1 }, (_, k) => colour((2 * k) / LEGEND_STOPS - 1));
  return html`
    <div class="legend" part="legend" role="img" aria-label=${host.translator.say('legend', places)}>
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

/** The probe's readout sits on the side of the pointer that has more room. */
function probe(
  host: ControlsHost,
  { probe, keyboard, camera }: Interaction,
): TemplateResult | typeof nothing {
  const { at, value } = probe;
  if (!at || value === undefined) return nothing;
  const { middle } = camera();
  const side = (place: number, half: number): string => (place < half ? '1em' : 'calc(-100% - 1em)');
  const style = `${placed(at)}; translate: ${side(at.x, middle.x)} ${side(at.y, middle.y)}`;
  const { unit } = legendPlaces(host);
  const live = keyboard.cursor && host.paused ? 'polite' : 'off';
  return html`<output class="pill probe" part="probe" dir="ltr" aria-live=${live} .style=${style}
    >${host.translator.format(value)} ${unit && `(${unit})`}</output
  >`;
}

function toolbar(host: ControlsHost): TemplateResult {
  const { translator, overrides, paused } = host;
  const attempt = (job: () => Promise<unknown>) => (): void =>
    void job().catch((error: unknown) => host.report(error));
  const when = (
    name: ControlName,
    action: () => void,
    word = name as 'play' | 'pause' | 'step' | 'reset' | 'fullscreen',
    state?: ButtonState,
  ) => (host.hasControl(name) ? button(translator.say(word), icon(word), action, state) : nothing);
  const step = (): Promise<void> => {
    overrides.change({ paused: true });
    return host.step();
  };
  const togglePanel = (): void => {
    host.panelIsOpen = !host.panelIsOpen;
    host.requestUpdate();
  };
  const fullscreen = attempt(() =>
    host.isFullscreen ? host.ownerDocument.exitFullscreen() : host.requestFullscreen(),
  );
  return html`
    <div class="toolbar" part="toolbar">
      <div class="group">
        ${when('play', () => overrides.change({ paused: !paused }), paused ? 'play' : 'pause')}
        ${when('step', attempt(step))}
        ${when(
          'reset',
          attempt(() => host.reset()),
        )}
        <slot name="toolbar"></slot>
      </div>
      ${host.hasControl('legend') ? legend(host) : nothing}
      <div class="group">
        ${host.ownerDocument.fullscreenEnabled ? when('fullscreen', fullscreen, 'fullscreen', { pressed: host.isFullscreen }) : nothing}
        ${hasSettings(host) ? button(translator.say('settings'), icon('settings'), togglePanel, { expanded: host.panelIsOpen }) : nothing}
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

export function renderControls(host: ControlsHost, interaction: Interaction): TemplateResult {
  const closeOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !host.panelIsOpen) return;
    markUsed(event);
    host.panelIsOpen = false;
    host.renderRoot.querySelector<HTMLElement>('[aria-expanded]')?.focus();
    host.requestUpdate();
  };
  return html`
    ${probe(host, interaction)}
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
      ${host.hasControl('tools') ? tools(host) : nothing}
      ${host.hasControl('zoom') ? zoom(host, interaction) : nothing} ${toolbar(host)}
      ${host.panelIsOpen && hasSettings(host) ? panel(host) : nothing}
    </div>
  `;
}
