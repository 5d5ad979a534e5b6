import { isPlainObject } from '../../keys/plain-data.js';
import { BROKEN_TEXT } from './path.js';

/** Deeper than any real query, and so the end of every cycle. */
const MAX_DEPTH = 32;

/**
 * Flattens a query or a form: arrays repeat the name, objects become `a[b]`, objects in arrays `a[0][b]`.
 * Files are fields only where `keepFiles` is set.
 */
export function toFields(source: unknown, keepFiles?: boolean): [name: string, value: string | Blob][] {
  const fields: [string, string | Blob][] = [];

  function add(name: string, given: unknown, depth: number): void {
    const value = jsonValue(given);
    const refuse = (reason: string): never => {
      throw new TypeError(`Can't send ${depth ? `the field "${name}"` : 'these fields'}: ${reason}`);
    };

    if (depth > MAX_DEPTH) refuse('nested too deep');
    if (isPlainObject(value)) {
      for (const key of Object.keys(value)) add(depth ? `${name}[${key}]` : key, value[key], depth + 1);
    } else if (!depth) {
      refuse('not a plain object');
    } else if (Array.isArray(value)) {
      value.forEach((item, index) => {
        const plain = jsonValue(item);
        add(isPlainObject(plain) || Array.isArray(plain) ? `${name}[${index}]` : name, item, depth + 1);
      });
    } else if (keepFiles && value instanceof Blob) {
      fields.push([name, value]);
    } else if (value != null) {
      const isScalar = Object(value) !== value && typeof value !== 'symbol';
      if (!isScalar || Number.isNaN(value) || BROKEN_TEXT.test(`${name}=${value}`)) refuse('it has no text form');
      fields.push([name, `${value}`]);
    }
  }

  if (source instanceof URLSearchParams) return [...source];
  add('', source, 0);
  return fields;
}

/** What `toJSON` gives, except that an invalid date, whose JSON is `null`, is `NaN` and so not left out. */
function jsonValue(value: unknown): unknown {
  const toJSON = (value as { toJSON?: unknown } | undefined)?.toJSON;
  if (typeof toJSON !== 'function') return value;
  return toJSON.call(value) ?? (value instanceof Date ? NaN : null);
}

/** The default query string, without its `?`. It is also the body of a form. */
export function toQueryString(source: unknown): string {
  return toFields(source)
    .map(([name, value]) => `${encodeURIComponent(name)}=${encodeURIComponent(value as string)}`)
    .join('&');
}
