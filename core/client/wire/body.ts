import { isJsonType } from '../../values/json-type.js';
import { kindOf } from '../../values/kind.js';
import type { HeaderEntries } from './headers.js';
import { toJson, type Stringify } from './json.js';
import { isPlatformBody } from './platform-body.js';
import { toFields, toQueryString, type Field } from './query-string.js';

/** A call's `data`, with the forms of it that were written before it was sent. */
export interface Payload {
  data: unknown;
  /** `data` as JSON. */
  json?: string | undefined;
  /** `data` as the fields of a form. */
  fields?: Field[] | undefined;
}

const URL_ENCODED = /form-urlencoded/i;
const MULTIPART = /\/form-data/i;

function toFormData(fields: Field[]): FormData {
  const form = new FormData();
  for (const [name, value] of fields) form.append(name, value);
  return form;
}

/**
 * Encodes a payload as the content type in `headers` asks, and leaves there the type to send.
 * `ownHeaders` are those of the call itself.
 */
export function encodeBody(
  label: string,
  { data, json, fields }: Payload,
  headers: Headers,
  ownHeaders: HeaderEntries,
  stringify: Stringify | undefined,
): BodyInit {
  if (isPlatformBody(data)) {
    // Only the call itself can name a platform body's type, and only the platform knows a form's boundary.
    const hasOwnType = ownHeaders.some(([name]) => name.toLowerCase() === 'content-type');
    if (!hasOwnType || kindOf(data) === 'FormData') headers.delete('content-type');
    return data;
  }

  const type = headers.get('content-type');
  if (!type) {
    headers.set('content-type', 'application/json');
  } else if (typeof data === 'string' && !isJsonType(type)) {
    return data;
  } else if (URL_ENCODED.test(type)) {
    // `toFields` refuses a file by its name.
    const hasFile = fields?.some(([, value]) => value instanceof Blob);
    return toQueryString(fields && !hasFile ? fields : toFields(label, data));
  } else if (MULTIPART.test(type)) {
    headers.delete('content-type');
    return toFormData(fields ?? toFields(label, data, true));
  }
  return json ?? toJson(label, data, stringify);
}
