import { kindOf } from '../../values/kind.js';
import { isPlatformBody } from './platform-body.js';
import { refuse } from './refuse.js';

export type Stringify = (value: unknown) => string | undefined;

/** What `value` is, if JSON would lose it: a `Map` comes out as `{}`, and a Vue ref as Vue's internals. */
function lostKind(value: unknown): string | undefined {
  if (typeof value === 'bigint') return 'BigInt';
  if (!value || typeof value !== 'object') return undefined;
  if ((value as { __v_isRef?: boolean }).__v_isRef) return 'ref';
  const kind = kindOf(value);
  if (kind === 'Object' || kind === 'Array') return undefined;
  return isPlatformBody(value) || !Object.keys(value).length ? kind : undefined;
}

/** `data` as JSON text. A user's `stringify` decides for itself which classes it can write. */
export function toJson(label: string, data: unknown, stringify: Stringify | undefined): string {
  function check(name: string, value: unknown): unknown {
    const kind = lostKind(value);
    return kind ? refuse(label, `the ${kind} "${name || 'data'}" is not JSON. Pass a plain value`) : value;
  }
  const text = stringify && !isPlatformBody(data) ? stringify(data) : JSON.stringify(data, check);
  const holdsRef = stringify && text?.includes('"__v_isRef":true');
  if (holdsRef) refuse(label, 'a ref in "data" is not JSON. Pass a plain value');
  return text || refuse(label, '"data" is not JSON. Pass a plain value');
}
