/* Comparing and copying the plain data that crosses the API. */

const isList = (value: object): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

/** Whether two pieces of plain data, such as parts of configs, hold the same values. */
export function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (isList(a) && isList(b)) {
    if (a.length !== b.length) return false;
    for (let k = 0; k < a.length; k++) if (!sameData(a[k], b[k])) return false;
    return true;
  }
  if (kindOf(a) !== 'Object' || kindOf(b) !== 'Object') return false;
  const [first, second] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).every((key) => sameData(first[key], second[key]));
}

/** The built-in class of a value, such as `Object` or `Blob`. Unlike `instanceof`, it holds for values from any window. */
export const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

const TypedArray = Object.getPrototypeOf(Uint8Array) as Uint8ArrayConstructor;

/**
 * A deep copy that shares no memory with the original. Unlike `structuredClone` it reads through a framework's proxies.
 * What is not plain data, such as a function, is left for validation to refuse.
 */
export function copyData<T>(value: T): T {
  const copies = new Map<object, unknown>();
  const copy = (item: unknown): unknown => {
    if (typeof item !== 'object' || item === null) return item;
    if (!copies.has(item)) copies.set(item, '(circular)').set(item, copyObject(item, copy));
    return copies.get(item);
  };
  return copy(value) as T;
}

function copyObject(value: object, copy: (item: unknown) => unknown): unknown {
  const kind = kindOf(value);
  if (Array.isArray(value)) return Array.from(value, copy);
  if (kind === 'ArrayBuffer') return (value as ArrayBuffer).slice(0);
  if (ArrayBuffer.isView(value)) {
    // A Node Buffer's own `slice` does not copy.
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
    return new (Reflect.get(globalThis, kind) as Uint8ArrayConstructor)(bytes.buffer);
  }
  // A proxy of a typed array has its elements, but none of its methods work.
  if (value instanceof TypedArray)
    return (value instanceof Uint8Array ? Uint8Array : Float64Array).from(Object.values(value));
  if (kind !== 'Object') return value;
  const keys = [...Object.keys(value), ...('length' in value ? ['length'] : [])];
  return Object.fromEntries(keys.map((key) => [key, copy(Reflect.get(value, key))]));
}
