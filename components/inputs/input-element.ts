import { LitElement } from 'lit';
import { copyData } from '../../src/plain-data.js';
import { InputValues } from './input-values.js';
import { attributeOf, INPUT_NAMES, inputOf, INPUTS, type InputName } from './table.js';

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

  /** @internal Makes the attributes that follow their properties do so. */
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
