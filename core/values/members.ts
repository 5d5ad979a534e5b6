import { isPlainObject } from './plain-data.js';

/**
 * An array or a plain object with `change` applied to each member. It is the same object if no member changes, so that
 * whatever is left alone keeps its reference. Any other value is returned as it is.
 */
export function mapMembers<T>(value: T, change: (member: unknown, name: string | number) => unknown): T {
  if (Array.isArray(value)) {
    const items = value.map(change);
    return items.every((item, index) => Object.is(item, value[index])) ? value : (items as T);
  }
  if (!isPlainObject(value)) return value;
  const fields = Object.keys(value).map((name) => [name, change(value[name], name)] as const);
  return fields.every(([name, field]) => Object.is(field, value[name])) ? value : (Object.fromEntries(fields) as T);
}
