/** Whether two pieces of plain data, such as parts of configs, hold the same values. */
export function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if ('length' in a && 'length' in b) {
    const [first, second] = [a, b] as ArrayLike<unknown>[];
    return (
      first.length === second.length &&
      Array.prototype.every.call(first, (item, k) => sameData(item, second[k]))
    );
  }
  const [first, second] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).every((key) => sameData(first[key], second[key]));
}

/** A copy of an argument for use later, by when its owner may have changed it. What is not plain data is left to validation. */
export function copyData<T>(value: T): T {
  try {
    return structuredClone(value);
  } catch {
    return value;
  }
}
