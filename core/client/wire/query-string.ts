import { isPlainObject } from '../../values/plain-data.js';
import { refuse } from '../refuse.js';
import { BROKEN_TEXT } from './path.js';

/** One name and value of a query or a form. Only a multipart form has files. */
export type Field = [name: string, value: string | Blob];

/** Deeper than any real query, and so the end of every cycle. */
const MAX_DEPTH = 32;

/** What `toJSON` gives, except that an invalid date, whose JSON is `null`, is `NaN` and so not left out. */
function jsonValue(value: unknown): unknown {
  if (typeof (value as Partial<Date> | undefined)?.toJSON !== 'function') return value;
  return (value as Date).toJSON() ?? (value instanceof Date ? NaN : null);
}

/** Flattens a query or a form: arrays repeat the name, objects become `a[b]`, objects in arrays `a[0][b]`. */
export function toFields(source: unknown, keepFiles?: boolean): Field[] {
  const fields: Field[] = [];

  function add(name: string, given: unknown, depth: number, index = ''): void {
    const value = jsonValue(given);
    const isList = depth && Array.isArray(value);
    if (depth <= MAX_DEPTH && (isList || isPlainObject(value))) {
      name += index;
      for (const key of Object.keys(value)) {
        const item = (value as Record<string, unknown>)[key];
        if (isList) add(name, item, depth + 1, `[${key}]`);
        else add(depth ? `${name}[${key}]` : key, item, depth + 1);
      }
    } else if (keepFiles && value instanceof Blob) {
      fields.push([name, value]);
    } else if (value != null) {
      const hasNoText = Object(value) === value || typeof value === 'symbol' || Number.isNaN(value);
      if (!depth || depth > MAX_DEPTH || hasNoText || BROKEN_TEXT.test(`${name}=${value}`)) {
        refuse(depth ? `field "${name}": it has no text form` : 'fields: not a plain object');
      }
      fields.push([name, `${value}`]);
    }
  }

  if (source instanceof URLSearchParams) return [...source];
  add('', source, 0);
  return fields;
}

/** The default query string, without its `?`. It is also the body of a form. */
export function toQueryString(fields: Field[]): string {
  let text = '';
  for (const [name, value] of fields) {
    text += `${text && '&'}${encodeURIComponent(name)}=${encodeURIComponent(value as string)}`;
  }
  return text;
}
