import {
  chooseType,
  isJson,
  isMultipart,
  isRange,
  isText,
  isUrlEncoded,
  JSON_TYPE,
} from '../../core/client/table/body-type.js';
import type { Media, Schema, Schemas } from '../document/model.js';
import { isNullable, isOnly, kindsOf } from '../document/schema-kinds.js';
import { COMBINATIONS, mapValues } from '../document/schema-walk.js';
import { isVerbatim } from '../table/bodies.js';

// The client's types take `data` with no header for the wildcard alone. So all that the table can send stands under it.

const BLOB: Schema = { typeText: 'Blob' };
const BYTES: Schema = { typeText: 'Blob | ArrayBuffer | ArrayBufferView | ReadableStream' };

/** Django REST framework describes a file field by the URL that it answers with. */
const FILE_FORMATS = ['uri', 'base64', 'byte'];

/** Whether a string's own keywords allow that it is a file, as a media type such as `text/csv` does. */
function describesFile({ format = '', contentMediaType, contentEncoding }: Schema): boolean {
  return FILE_FORMATS.includes(format) || (!!contentMediaType && !contentEncoding);
}

/** Changes each schema that describes the value itself. A named one is copied in only if it changes. */
function mapFacets(schemas: Schemas, schema: Schema, change: (facet: Schema) => Schema, open: string[] = []): Schema {
  if (schema.$ref !== undefined) {
    if (open.includes(schema.$ref)) return schema;
    const target = schemas.get(schema.$ref)!;
    const changed = mapFacets(schemas, target, change, [...open, schema.$ref]);
    return changed === target ? schema : { ...changed, ...schema, $ref: undefined };
  }
  let result = change(schema);
  for (const key of COMBINATIONS) {
    const members = schema[key]?.map((member) => mapFacets(schemas, member, change, open));
    if (members?.some((member, index) => member !== schema[key]![index])) result = { ...result, [key]: members };
  }
  return result;
}

/** A field of a multipart body, with `Blob` where it is a file. `mayBeFile` tells that its encoding names a file's type. */
function asPart(schemas: Schemas, field: Schema, mayBeFile: boolean, inList = false): Schema {
  return mapFacets(schemas, field, (facet) => {
    if (facet.items && !inList) {
      const items = asPart(schemas, facet.items, mayBeFile, true);
      return items === facet.items ? facet : { ...facet, items };
    }
    if (COMBINATIONS.some((key) => facet[key]) || facet.enum) return facet;
    const { description, readOnly } = facet;
    const nullable = isNullable(facet);
    if (isOnly(schemas, facet, 'binary')) return { anyOf: [BLOB], description, readOnly, nullable };
    const isTextOrFile = isOnly(schemas, facet, 'string') && (mayBeFile || describesFile(facet));
    return isTextOrFile ? { anyOf: [{ type: 'string' }, BLOB], description, readOnly, nullable } : facet;
  });
}

function withFiles(schemas: Schemas, { schema, encoding }: Media): Schema {
  return mapFacets(schemas, schema, (facet) => {
    const properties = mapValues(facet.properties ?? {}, (field, name) => {
      const type = encoding.get(name)?.contentType;
      return asPart(schemas, field, !!type && !isJson(type) && !type.startsWith('text/plain'));
    });
    const others = facet.additionalProperties && asPart(schemas, facet.additionalProperties, false);
    const isSame = Object.keys(properties).every((name) => properties[name] === facet.properties![name]);
    return isSame && others === facet.additionalProperties
      ? facet
      : { ...facet, properties, additionalProperties: others };
  });
}

/** What `data` may be for a media type that the client chooses. */
function dataFor(schemas: Schemas, media: Media): Schema[] {
  const { type, schema } = media;
  if (isMultipart(type)) return [withFiles(schemas, media)];
  if (!isVerbatim(schemas, media)) return [schema];
  const takesText = isText(type) || !(isRange(type) || isJson(type));
  return takesText ? [{ type: 'string' }] : [];
}

/** A patch of the wrong kind would be sent as the other. */
function suits(schemas: Schemas, media: Media, kind: 'list' | 'object'): boolean {
  const kinds = kindsOf(schemas, media.schema);
  return !kinds.size || (kind === 'list' ? kinds.has('list') : !isOnly(schemas, media.schema, 'list'));
}

const sameSchema = (a: Schema, b: Schema): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The content of a body as the client takes it, by media type. */
export function requestContent(schemas: Schemas, content: Media[]): Record<string, Schema> {
  const types = content.map(({ type }) => type);
  const choose = (kind: 'files' | 'list' | 'object'): Media => content[types.indexOf(chooseType(types, kind))]!;
  const [forFiles, forList, forObject] = [choose('files'), choose('list'), choose('object')];
  const chosen = new Set([forObject]);
  if (suits(schemas, forList, 'list')) chosen.add(forList);
  if (isMultipart(forFiles.type) && withFiles(schemas, forFiles) !== forFiles.schema) chosen.add(forFiles);

  const forms = [...chosen].flatMap((media) => dataFor(schemas, media));
  // Kubernetes describes every kind of patch as an object, though a JSON Patch is a list.
  if (forList !== forObject && !chosen.has(forList)) forms.push({ type: 'array', items: {} });
  if (content.some((media) => isVerbatim(schemas, media))) forms.push(BYTES);
  if (types.some(isMultipart)) forms.push({ typeText: 'FormData' });
  if (isUrlEncoded(forObject.type)) forms.push({ typeText: 'URLSearchParams' });

  const isJustJson = forms.length === 1 && forObject.type === JSON_TYPE;
  const distinct = forms.filter((form, index) => forms.findIndex((other) => sameSchema(form, other)) === index);
  // Another type stays where it takes other data, which a call sends by naming it in a header.
  const isOther = (media: Media): boolean =>
    !chosen.has(media) &&
    !isRange(media.type) &&
    (isVerbatim(schemas, media) || !sameSchema(media.schema, forObject.schema));
  return {
    ...Object.fromEntries(content.filter(isOther).map(({ type, schema }) => [type, schema])),
    [isJustJson ? JSON_TYPE : '*/*']: distinct.length > 1 ? { anyOf: distinct } : distinct[0]!,
  };
}
