/**
 * A copy of plain data in which some objects are replaced. `replace` is offered each object and array, outermost first,
 * and returns undefined to have it searched in turn. Typed arrays are not searched or copied.
 */
export function mapData<T>(value: T, replace: (item: object) => unknown): T {
  if (typeof value !== 'object' || value === null) return value;
  const replacement = replace(value);
  if (replacement !== undefined || ArrayBuffer.isView(value)) return (replacement ?? value) as T;
  if (Array.isArray(value)) return value.map((item: unknown) => mapData(item, replace)) as T;
  const copy = { ...value };
  for (const key in copy) copy[key] = mapData(copy[key], replace);
  return copy;
}
