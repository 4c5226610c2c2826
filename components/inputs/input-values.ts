import { messageOf } from '../../src/errors.js';
import { copyData, sameData } from '../../src/plain-data.js';
import { INPUTS, type InputName } from './table.js';

/** The values of an element's attributes and properties. They share no memory with the host. */
export class InputValues {
  /** Why the last value given for an input was refused. The input keeps the value that it had. */
  readonly errors = new Map<InputName, unknown>();
  /** Counts the changes that `assign` has made. */
  revision = 0;
  private readonly values = new Map<InputName, unknown>();
  private readonly revisions = new Map<InputName, number>();
  private changed = new Set<InputName>();

  constructor(private readonly onChange: (name: InputName, old: unknown) => void) {}

  /** The value itself, which the caller must not alter or hand out. */
  get(name: InputName): unknown {
    return this.values.get(name) ?? INPUTS[name].default;
  }

  /** Parses and stores a host's value. An equal one, as a framework assigns at every render, changes nothing. */
  assign(name: InputName, given: unknown): void {
    let [value, error]: unknown[] = [this.get(name)];
    const warn = (cause: unknown): void => void (error ??= cause);
    try {
      value =
        given === undefined || given === null ? undefined : INPUTS[name].parse(copyData(given), name, warn);
    } catch (cause) {
      warn(cause);
    }
    if (messageOf(error) !== messageOf(this.errors.get(name))) this.noteChange(name);
    if (error) this.errors.set(name, error);
    else this.errors.delete(name);
    if (this.write(name, value)) this.revisions.set(name, ++this.revision);
  }

  /** Stores a value without parsing it, as from a file. Returns whether it differs from the last. */
  write(name: InputName, value: unknown): boolean {
    if (sameData(value ?? INPUTS[name].default, this.get(name))) return false;
    this.noteChange(name);
    this.values.set(name, value);
    return true;
  }

  isAssignedSince(name: InputName, revision: number): boolean {
    return (this.revisions.get(name) ?? 0) > revision;
  }

  get hasChanges(): boolean {
    return this.changed.size > 0;
  }

  /** The inputs that have changed since the last call. */
  takeChanges(): ReadonlySet<InputName> {
    const { changed } = this;
    this.changed = new Set();
    return changed;
  }

  private noteChange(name: InputName): void {
    this.changed.add(name);
    this.onChange(name, this.get(name));
  }
}
