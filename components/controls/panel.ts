import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { models, scenes } from '../../src/models/catalogue.js';
import type { Overlay, ParamDescription } from '../../src/models/shared/description.js';
import { COLOUR_MAPS, type ColourMapName } from '../../src/display/colour-maps.js';
import type { EddyScope } from '../eddy-scope.js';
import type { ControlName } from '../inputs/table.js';
import { fileSection } from './file-section.js';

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

function parameter(scope: EddyScope, param: ParamDescription): TemplateResult | typeof nothing {
  const { wording, state, visit } = scope;
  const label = wording.name(`param.${param.name}`, param.label);
  const value = state.params?.[param.name] ?? param.default;
  const set = (next: unknown): void => visit.change({ params: { ...scope.params, [param.name]: next } });
  if (!param.live || !scope.isRelevant(param)) return nothing;
  if (param.type === 'boolean') return checkbox(label, value === true, () => set(!value));
  if (param.type === 'choice') {
    return select(
      label,
      String(value),
      param.choices.map((name) => [
        name,
        wording.name(`param.${param.name}.${name}`, param.choiceLabels?.[name] ?? name),
      ]),
      set,
    );
  }
  if (!('slider' in param) || !param.slider) return nothing;
  // Where a parameter may be infinite, that is the end of its slider.
  const end = param.max === Infinity ? param.slider[1] : NaN;
  const unit = param.unit && ` (${wording.name(`unit.${param.unit}`, param.unit)})`;
  return slider(label + unit, Number(value), wording.number(Number(value)), param.slider, (next) =>
    set(next === end ? Infinity : next),
  );
}

function overlays({
  wording,
  visit,
  overlays,
  description,
  sceneInView,
}: EddyScope): TemplateResult | typeof nothing {
  const on = overlays ?? sceneInView?.overlays ?? [];
  const offered = description.overlays;
  const toggle = (name: Overlay): void =>
    visit.change({ overlays: offered.filter((each) => on.includes(each) !== (each === name)) });
  if (offered.length === 0) return nothing;
  return html`<fieldset>
    <legend>${wording.say('overlays')}</legend>
    ${offered.map((name) => checkbox(wording.say(`overlay.${name}`), on.includes(name), () => toggle(name)))}
  </fieldset>`;
}

const SECTIONS: Partial<Record<ControlName, (scope: EddyScope) => TemplateResult | typeof nothing>> = {
  scene({ wording, state, scene, visit, playlist }) {
    const chosen = (state.model ? state.scene : scene) ?? '';
    const listed = playlist ?? [];
    const groups = models
      .map(({ name: model, title, scenes }) => ({
        heading: wording.name('title', title, {}, model),
        options: scenes
          .filter(({ name }) => listed.length === 0 || listed.includes(name) || name === chosen)
          .map(({ name, title }): Option => [name, wording.name(`scene.${name}.title`, title, {}, model)]),
      }))
      .filter(({ options }) => options.length > 0);
    const custom: Option[] = scenes.some(({ name }) => name === chosen)
      ? []
      : [['', wording.say('scene.none')]];
    const entries = [...custom, ...(groups.length === 1 ? groups[0].options : groups)];
    return select(wording.say('scene'), chosen, entries, (scene) => visit.chooseScene(scene));
  },
  method({ wording, description, state, visit }) {
    const options = description.methods.map((name): Option => [
      name,
      wording.name(`method.${name}`, description.methodLabels[name]),
    ]);
    if (options.length < 2) return nothing;
    return select(wording.say('method'), state.method ?? '', options, (method) => visit.propose({ method }));
  },
  field(scope) {
    const { wording, description, fieldInView, visit } = scope;
    const offered = description.fields.filter((field) => field === fieldInView || scope.isRelevant(field));
    const options = offered.map(({ name, label }): Option => [name, wording.name(`field.${name}`, label)]);
    return select(wording.say('field'), fieldInView?.name ?? '', options, (shownField) =>
      visit.change({ shownField }),
    );
  },
  layer({ wording, state, layerInView, visit }) {
    if (!state.layout?.layers) return nothing;
    const each = Array.from({ length: state.layout.layers.count }, (_, k): Option => [
      `${k + 1}`,
      wording.number(k + 1),
    ]);
    return select(
      wording.say('layer'),
      String(layerInView),
      [['all', wording.say('layer.all')], ...each],
      (layer) => visit.change({ layer: Number(layer) || 'all', view: undefined }),
    );
  },
  colormap({ wording, colormap, visit }) {
    const options = COLOUR_MAPS.map((name): Option => [name, wording.say(`colormap.${name}`)]);
    const choose = (name: string): void =>
      visit.change({ colormap: (name || undefined) as ColourMapName | undefined });
    return select(
      wording.say('colormap'),
      colormap ?? '',
      [['', wording.say('colormap.auto')], ...options],
      choose,
    );
  },
  speed: ({ wording, speed, visit }) =>
    slider(wording.say('speed'), Math.log2(speed), `${wording.number(speed)}×`, SPEED_SLIDER, (power) =>
      visit.change({ speed: 2 ** power }),
    ),
  overlays,
  params: (scope) =>
    html`<fieldset>
      <legend>${scope.wording.say('params')}</legend>
      ${scope.description.params.map((param) => parameter(scope, param))}
    </fieldset>`,
  files: fileSection,
};

const sectionsOf = (scope: EddyScope) =>
  Object.entries(SECTIONS).filter(([name]) => scope.hasControl(name as ControlName));

export function hasSettings(scope: EddyScope): boolean {
  return sectionsOf(scope).length > 0;
}

export function panel(scope: EddyScope): TemplateResult {
  return html`
    <div class="panel" part="panel" role="group" aria-label=${scope.wording.say('settings')}>
      ${sectionsOf(scope).map(([, section]) => section(scope))}
      <slot name="panel"></slot>
    </div>
  `;
}
