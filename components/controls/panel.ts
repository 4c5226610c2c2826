import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { models, scenes } from '../../src/models/model-titles.js';
import type { Overlay, ParamDescription } from '../../src/models/shared/description.js';
import { COLOUR_MAPS, type ColourMapName } from '../../src/display/colour-maps.js';
import type { State } from '../../src/client/simulation.js';
import type { UserOverrides } from '../controllers/user-overrides.js';
import type { Properties } from '../inputs/input-element.js';
import type { ControlName } from '../inputs/table.js';
import { fileSection, type FileSectionHost } from './file-section.js';

export interface PanelHost
  extends FileSectionHost, Properties<'scene' | 'params' | 'overlays' | 'playlist' | 'colormap' | 'speed'> {
  readonly state: State;
  readonly overrides: UserOverrides;
  hasControl(name: ControlName): boolean;
}

type Option = readonly [value: string, label: string];

/** The speed slider runs over these powers of two. */
const SPEED_SLIDER = [-3, 2, 0.5] as const;

const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

/** Options under a heading. */
interface Group {
  readonly heading: string;
  readonly options: readonly Option[];
}

function select(
  label: string,
  chosen: string,
  entries: readonly (Option | Group)[],
  choose: (value: string) => void,
): TemplateResult {
  const option = ([value, text]: Option) =>
    html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`;
  const group = ({ heading, options }: Group) =>
    html`<optgroup label=${heading}>${options.map(option)}</optgroup>`;
  return html`<label class="row">
    <span>${label}</span>
    <select @change=${(event: Event) => choose(valueOf(event))}>
      ${entries.map((entry) => ('heading' in entry ? group(entry) : option(entry)))}
    </select>
  </label>`;
}

function slider(
  label: string,
  value: number,
  text: string,
  [min, max, step]: readonly number[],
  slide: (value: number) => void,
): TemplateResult {
  return html`<label class="row">
    <span>${label}</span><bdi class="value" aria-hidden="true">${text}</bdi>
    <input
      type="range"
      min=${min}
      max=${max}
      step=${step}
      aria-valuetext=${text}
      .value=${String(Math.min(value, max))}
      @input=${(event: Event) => slide(Number(valueOf(event)))}
    />
  </label>`;
}

function checkbox(label: string, isOn: boolean, toggle: () => void): TemplateResult {
  return html`<label class="check"
    ><input type="checkbox" .checked=${live(isOn)} @change=${toggle} />${label}</label
  >`;
}

function parameter(host: PanelHost, param: ParamDescription): TemplateResult | typeof nothing {
  const { translator, state, overrides } = host;
  const label = translator.translate(`param.${param.name}`, param.label);
  const value = state.params?.[param.name] ?? param.default;
  const set = (next: unknown): void => overrides.change({ params: { ...host.params, [param.name]: next } });
  if (!param.live || !host.selection.isRelevant(param)) return nothing;
  if (param.type === 'boolean') return checkbox(label, value === true, () => set(!value));
  if (param.type === 'choice') {
    return select(
      label,
      String(value),
      param.choices.map((name) => [
        name,
        translator.translate(`param.${param.name}.${name}`, param.choiceLabels?.[name] ?? name),
      ]),
      set,
    );
  }
  if (!('slider' in param) || !param.slider) return nothing;
  // Where a parameter may be infinite, that is the end of its slider.
  const end = param.max === Infinity ? param.slider[1] : NaN;
  const unit = param.unit && ` (${translator.translate(`unit.${param.unit}`, param.unit)})`;
  return slider(label + unit, Number(value), translator.format(Number(value)), param.slider, (next) =>
    set(next === end ? Infinity : next),
  );
}

function overlays({
  translator,
  overrides,
  overlays,
  selection,
}: PanelHost): TemplateResult | typeof nothing {
  const on = overlays ?? selection.scene?.overlays ?? [];
  const offered = selection.model.overlays;
  const toggle = (name: Overlay): void =>
    overrides.change({ overlays: offered.filter((each) => on.includes(each) !== (each === name)) });
  if (offered.length === 0) return nothing;
  return html`<fieldset>
    <legend>${translator.say('overlays')}</legend>
    ${offered.map((name) => checkbox(translator.say(`overlay.${name}`), on.includes(name), () => toggle(name)))}
  </fieldset>`;
}

const SECTIONS: Partial<Record<ControlName, (host: PanelHost) => TemplateResult | typeof nothing>> = {
  scene({ translator, state, scene, overrides, playlist }) {
    const chosen = (state.model ? state.scene : scene) ?? '';
    const listed = playlist ?? [];
    const groups = models
      .map(({ name: model, title, scenes }) => ({
        heading: translator.translate('title', title, {}, model),
        options: scenes
          .filter(({ name }) => listed.length === 0 || listed.includes(name) || name === chosen)
          .map(({ name, title }): Option => [
            name,
            translator.translate(`scene.${name}.title`, title, {}, model),
          ]),
      }))
      .filter(({ options }) => options.length > 0);
    const custom: Option[] = scenes.some(({ name }) => name === chosen)
      ? []
      : [['', translator.say('scene.none')]];
    const entries = [...custom, ...(groups.length === 1 ? groups[0].options : groups)];
    return select(translator.say('scene'), chosen, entries, (scene) => overrides.chooseScene(scene));
  },
  method({ translator, selection, state, overrides }) {
    const options = selection.model.methods.map((name): Option => [
      name,
      translator.translate(`method.${name}`, selection.model.methodLabels[name]),
    ]);
    if (options.length < 2) return nothing;
    return select(translator.say('method'), state.method ?? '', options, (method) =>
      overrides.propose({ method }),
    );
  },
  field(host) {
    const { translator, selection, overrides } = host;
    const offered = selection.model.fields.filter(
      (field) => field === selection.field || selection.isRelevant(field),
    );
    const options = offered.map(({ name, label }): Option => [
      name,
      translator.translate(`field.${name}`, label),
    ]);
    return select(translator.say('field'), selection.field?.name ?? '', options, (shownField) =>
      overrides.change({ shownField }),
    );
  },
  layer({ translator, state, selection, overrides }) {
    if (!state.layout?.layers) return nothing;
    const each = Array.from({ length: state.layout.layers.count }, (_, k): Option => [
      `${k + 1}`,
      translator.format(k + 1),
    ]);
    return select(
      translator.say('layer'),
      String(selection.layer),
      [['all', translator.say('layer.all')], ...each],
      (layer) => overrides.change({ layer: Number(layer) || 'all', view: undefined }),
    );
  },
  colormap({ translator, colormap, overrides }) {
    const options = COLOUR_MAPS.map((name): Option => [name, translator.say(`colormap.${name}`)]);
    const choose = (name: string): void =>
      overrides.change({ colormap: (name || undefined) as ColourMapName | undefined });
    return select(
      translator.say('colormap'),
      colormap ?? '',
      [['', translator.say('colormap.auto')], ...options],
      choose,
    );
  },
  speed: ({ translator, speed, overrides }) =>
    slider(translator.say('speed'), Math.log2(speed), `${translator.format(speed)}×`, SPEED_SLIDER, (power) =>
      overrides.change({ speed: 2 ** power }),
    ),
  overlays,
  params: (host) =>
    html`<fieldset>
      <legend>${host.translator.say('params')}</legend>
      ${host.selection.model.params.map((param) => parameter(host, param))}
    </fieldset>`,
  files: fileSection,
};

const sectionsOf = (host: PanelHost) =>
  Object.entries(SECTIONS).filter(([name]) => host.hasControl(name as ControlName));

export function hasSettings(host: PanelHost): boolean {
  return sectionsOf(host).length > 0;
}

export function panel(host: PanelHost): TemplateResult {
  return html`
    <div class="panel" part="panel" role="group" aria-label=${host.translator.say('settings')}>
      ${sectionsOf(host).map(([, section]) => section(host))}
      <slot name="panel"></slot>
    </div>
  `;
}
