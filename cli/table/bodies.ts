import {
  chooseType,
  essenceOf,
  isJson,
  isMultipart,
  isRange,
  isUrlEncoded,
  JSON_TYPE,
} from '../../core/client/table/body-type.js';
import type { Media, Schemas } from '../document/model.js';
import { isOnly } from '../document/schema-kinds.js';

/** Whether a body is sent as its caller gives it, as text or bytes, and is not written from a value. */
export function isVerbatim(schemas: Schemas, { type, schema }: Media): boolean {
  if (isMultipart(type) || isUrlEncoded(type)) return false;
  return isOnly(schemas, schema, 'binary') || !(isJson(type) || essenceOf(type) === '*/*');
}

/** The media types that the client may choose among. Those that it never would stay out of the table. */
export function bodyTypesOf(schemas: Schemas, content: Media[]): string[] {
  const types = content.map(({ type }) => type);
  const chosen = (['files', 'list', 'object'] as const).map((kind) => chooseType(types, kind));
  const kept = content.filter((media) => chosen.includes(media.type) || isVerbatim(schemas, media));
  const asSent = (media: Media): string =>
    isRange(media.type) && !isMultipart(media.type) && !isVerbatim(schemas, media) ? JSON_TYPE : media.type;
  return [...new Set(kept.map(asSent))];
}
