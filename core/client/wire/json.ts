import { kindOf } from '../../values/kind.js';
import { isPlainObject } from '../../values/plain-data.js';
import { refuse } from '../../values/refuse.js';
import { isPlatformBody } from './platform-body.js';
import { jsonValue } from './query-string.js';

export type Stringify = (value: unknown) => string | undefined;

/** What `value` is, if JSON would lose it: a `Map` comes out as `{}`, and a Vue ref as Vue's internals. */
function lostKind(value: unknown): string | undefined {
  if (typeof value === 'bigint') return 'BigInt';
  if (!value || typeof value !== 'object') return undefined;
  if ((value as { __v_isRef?: boolean }).__v_isRef) return 'ref';
  if (Array.isArray(value) || isPlainObject(value)) return undefined;
  const kind = kindOf(value);
  const isLost = kind !== 'Object' && (isPlatformBody(value) || !Object.keys(value).length);
  return isLost ? kind : undefined;
}

/** Refuses the first value that JSON can't hold. A replacer could too, but takes `JSON.stringify` off its fast path. */
function assertJson(label: string, name: string, given: unknown, ancestors: unknown[]): void {
  if (typeof given !== 'object' && typeof given !== 'bigint') return;
  const value = jsonValue(given);
  const kind = ancestors.includes(given) ? 'cycle' : lostKind(value);
  if (kind) refuse(label, `the ${kind} "${name}" is not JSON. Pass a plain value`);
  if (!value || typeof value !== 'object') return;

  ancestors.push(given);
  for (const key of Object.keys(value)) assertJson(label, key, value[key as keyof object], ancestors);
  ancestors.pop();
}

/** `data` as JSON text. A user's `stringify` decides for itself which classes it can write. */
export function toJson(label: string, data: unknown, stringify: Stringify | undefined): string {
  if (!stringify || isPlatformBody(data)) assertJson(label, 'data', data, []);
  const text = (stringify ?? JSON.stringify)(data);
  const holdsRef = stringify && text?.includes('"__v_isRef":true');
  if (!text || holdsRef) refuse(label, '"data" is not JSON, or holds a ref. Pass a plain value');
  return text;
}
