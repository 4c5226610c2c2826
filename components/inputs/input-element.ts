import { LitElement } from 'lit';
import type { ColourMapName } from '../../src/display/colour-map-names.js';
import type { Layer, View } from '../../src/display/layout.js';
import type { Config, Initial, Overlay } from '../../src/models/shared/description.js';
import { copyData } from '../../src/plain-data.js';
import { InputValues } from './input-values.js';
import { attributeOf, INPUT_NAMES, inputOf, INPUTS, type ControlName, type InputName } from './table.js';

export type Strings = Readonly<Record<string, string>>;

/** The named properties of the element. */
export type Properties<Names extends InputName = InputName> = Pick<InputElement, Names>;

/** The properties that a visitor can change. */
export type Changes = Partial<
  Properties<
    | 'paused'
    | 'speed'
    | 'scene'
    | 'model'
    | 'method'
    | 'resolution'
    | 'layer'
    | 'range'
    | 'params'
    | 'initial'
    | 'shownField'
    | 'colormap'
    | 'overlays'
    | 'view'
    | 'tool'
  >
>;

/** An element that has an attribute and a property for each row of the table of inputs. */
export abstract class InputElement extends LitElement {
  static {
    for (const name of INPUT_NAMES) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        enumerable: true,
        get(this: InputElement) {
          return copyData(this.inputs.get(name));
        },
        set(this: InputElement, value: unknown) {
          this.inputs.assign(name, value);
        },
      });
    }
  }

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...INPUT_NAMES.map(attributeOf)];
  }

  /** @attr */
  declare scene?: string;
  /** @attr */
  declare model?: string;
  /** @attr */
  declare method?: string;
  /** @attr */
  declare resolution?: number;
  /** A change to parameters that are `live` goes to the running model. Any other change of config starts afresh.
   * @attr */
  declare params?: Record<string, unknown>;
  /** @attr */
  declare initial?: Initial;
  /** @attr */
  declare seed?: number;
  /** @attr */
  declare backend?: Config['backend'];
  /** The page's own copy of `eddyscope.worker.js`.
   * @attr worker-url */
  declare workerUrl?: string;
  /** @attr */
  declare paused: boolean;
  /** A factor on the scene's pace.
   * @attr */
  declare speed: number;
  /** The name of the field that is shown, if it is not the scene's usual one. */
  declare shownField?: string;
  /** What paints the picture. `auto` is WebGL2 on real hardware, and otherwise the processor.
   * @attr */
  declare renderer: 'auto' | 'webgl' | 'cpu';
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
  /** The element's name for screen readers, in place of the scene's title.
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

  /** @internal */
  readonly inputs: InputValues = new InputValues((name, old) =>
    this.requestUpdate(name, old, { hasChanged: () => true }),
  );

  /** Attributes that the element had when it was defined, and that a property set before then overrides. */
  readonly #overridden = new Set<string>();

  constructor() {
    super();
    // What was assigned before the element was defined is a plain property, which hides the accessor.
    for (const [key, value] of Object.entries(this)) {
      const name = key === 'field' ? 'shownField' : INPUT_NAMES.find((each) => each === key);
      if (!name) continue;
      Reflect.deleteProperty(this, key);
      this.inputs.assign(name, value);
      if (this.hasAttribute(attributeOf(name))) this.#overridden.add(attributeOf(name));
    }
  }

  override attributeChangedCallback(attribute: string, old: string | null, text: string | null): void {
    const name = inputOf(attribute);
    if (!name) super.attributeChangedCallback(attribute, old, text);
    else if (!this.#overridden.delete(attribute)) this.inputs.assign(name, text);
  }

  /** Resets the property even where no attribute is set: Vue unsets a number by assigning 0 and then calling this. */
  override removeAttribute(attribute: string): void {
    const name = inputOf(attribute);
    super.removeAttribute(attribute);
    if (name) this.inputs.assign(name, undefined);
  }

  /** @internal Reflects changed properties to their attributes, where the table asks for it. */
  protected reflectInputs(changed: ReadonlySet<InputName>): void {
    for (const name of [...changed].filter((each) => INPUTS[each].reflect)) {
      const text = this.getAttribute(name);
      const isOn = text !== null && INPUTS[name].parse(text, name, () => undefined);
      if (isOn === this.inputs.get(name)) continue;
      if (isOn) this.removeAttribute(name);
      else this.setAttribute(name, '');
    }
  }
}
