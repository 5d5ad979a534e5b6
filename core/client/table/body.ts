import { isJsonType } from '../../values/json-type.js';
import { kindOf } from '../../values/kind.js';
import { isForm } from '../../values/plain-data.js';
import { refuse } from '../../values/refuse.js';
import type { Call } from '../request/call.js';
import { toJson } from '../wire/json.js';
import { isPlatformBody } from '../wire/platform-body.js';
import {
  chooseType,
  essenceOf,
  isJson,
  isMultipart,
  isRange,
  isUrlEncoded,
  JSON_TYPE,
  typeOfBytes,
  type DataKind,
} from './body-type.js';
import { multipartForm, urlEncodedForm } from './forms.js';
import type { Operation } from './lookup.js';
import type { Body } from './multipart.js';
import { isStructured, textOf, type Writer } from './style.js';

function holdsFile(value: unknown, seen = new Set<unknown>()): boolean {
  if (!isStructured(value) || seen.has(value)) return value instanceof Blob;
  seen.add(value);
  return Object.values(value).some((member) => holdsFile(member, seen));
}

function kindOfData(data: unknown, types: string[]): DataKind {
  if (Array.isArray(data)) return 'list';
  return types.some(isMultipart) && holdsFile(data) ? 'files' : 'object';
}

/** A request can't name a range. */
function concreteType(type: string): string {
  if (!isRange(type) || isMultipart(type)) return type;
  return essenceOf(type) === 'text/*' ? 'text/plain' : JSON_TYPE;
}

function encodeAs(writer: Writer, operation: Operation, data: unknown, type: string): Body {
  if (typeof data === 'string' && !isJson(type)) return { data, type };
  if (isUrlEncoded(type)) return { data: urlEncodedForm(writer, operation, data), type };
  if (isMultipart(type)) return multipartForm(writer, operation, data, type);
  // By itself, the client would send a string as it is under a JSON type that it does not know.
  if (isJson(type)) return { data: isJsonType(type) ? data : toJson(writer.label, data, writer.stringify), type };
  if (isStructured(data)) refuse(writer.label, `this body is ${essenceOf(type)}, so pass "data" as text or bytes`);
  return { data: textOf(writer, 'data', data), type };
}

function bodyOf(writer: Writer, operation: Operation, data: unknown, ownType: string | undefined): Body {
  const types = operation.rule.body ?? [JSON_TYPE];
  if (isPlatformBody(data)) {
    const hasItsType = isForm(data) || kindOf(data) === 'URLSearchParams';
    return { data, type: ownType ?? (hasItsType ? undefined : typeOfBytes(types, (data as Blob).type || undefined)) };
  }
  const isOwnForm = ownType && (isUrlEncoded(ownType) || isMultipart(ownType));
  if (ownType && !isOwnForm) return { data, type: ownType };
  return encodeAs(writer, operation, data, ownType ?? concreteType(chooseType(types, kindOfData(data, types))));
}

/** A call with its body as the operation wants it. The call's own `content-type` wins, and the client's does not. */
export function withBody(writer: Writer, operation: Operation, call: Call): Call {
  if (call.data === undefined) return call;
  const isContentType = ([name]: readonly [string, unknown]): boolean => name.toLowerCase() === 'content-type';
  const ownType = call.headers.find(isContentType)?.[1];
  const { data, type } = bodyOf(writer, operation, call.data, ownType == null ? undefined : `${ownType}`);
  const headers = call.headers.filter((header) => !isContentType(header));
  if (type) headers.push(['content-type', type]);
  return data === call.data ? { ...call, headers } : { ...call, headers, data, json: undefined, fields: undefined };
}
