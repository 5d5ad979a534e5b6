import { isPlainObject } from '../../values/plain-data.js';
import { refuse } from '../../values/refuse.js';

/** One name and value of a query or a form. Only a multipart form has files. */
export type Field = [name: string, value: string | Blob];

/** Deeper than any real query, and so the end of every cycle. */
const MAX_DEPTH = 32;

/** Text that was cut through an emoji has no UTF-8 form. The platform sends U+FFFD for the half, and so do we. */
function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, '\ufffd');
}

/** What `toJSON` gives, except that an invalid date, whose JSON is `null`, is `NaN` and so not left out. */
export function jsonValue(value: unknown): unknown {
  if (typeof (value as Partial<Date> | undefined)?.toJSON !== 'function') return value;
  return (value as Date).toJSON() ?? (value instanceof Date ? NaN : null);
}

function hasTextForm(value: unknown): boolean {
  return Object(value) !== value && typeof value !== 'symbol' && !Number.isNaN(value);
}

/** Flattens a query or a form: arrays repeat the name, objects become `a[b]`, objects in arrays `a[0][b]`. */
export function toFields(label: string, source: unknown, keepFiles?: boolean): Field[] {
  if (source instanceof URLSearchParams) return [...source];
  const fields: Field[] = [];

  /** `index` is an item's place in its list, as `[0]`. It is written only if the item has members of its own. */
  function add(name: string, given: unknown, depth: number, index = ''): void {
    const value = jsonValue(given);
    if (value == null) return;
    if (depth <= MAX_DEPTH && Array.isArray(value)) {
      value.forEach((item, place) => add(name + index, item, depth + 1, `[${place}]`));
    } else if (depth <= MAX_DEPTH && isPlainObject(value)) {
      for (const key of Object.keys(value)) add(`${name}${index}[${key}]`, value[key], depth + 1);
    } else if (keepFiles && value instanceof Blob) {
      fields.push([name, value]);
    } else if (depth <= MAX_DEPTH && hasTextForm(value)) {
      fields.push([wellFormed(name), wellFormed(`${value}`)]);
    } else {
      refuse(label, `the field "${name}" has no text form. Pass a plain value`);
    }
  }

  const members = jsonValue(source) ?? {};
  if (!isPlainObject(members)) refuse(label, 'a query or a form must be a plain object');
  for (const name of Object.keys(members)) add(name, members[name], 1);
  return fields;
}

/** The default query string, without its `?`. It is also the body of a form. */
export function toQueryString(fields: Field[]): string {
  return fields.map(([name, value]) => `${encodeURIComponent(name)}=${encodeURIComponent(value as string)}`).join('&');
}
