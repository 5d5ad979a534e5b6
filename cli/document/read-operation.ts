import { bareName, PARAMETER, parametersIn, parseTemplate } from '../../core/client/table/template.js';
import type { Media, Operation, Parameter, Serialisation } from './model.js';
import type { Node } from './node.js';
import type { SchemaReader } from './read-schema.js';
import type { References } from './references.js';

export interface Reader {
  references: References;
  schemas: SchemaReader;
  /** Tells the user of something that the operation says and the client does not do. */
  note(text: string): void;
}

/** OpenAPI says to ignore header parameters of these names. */
const IGNORED_HEADERS = ['accept', 'content-type', 'authorization'];

/** `{name=*}` is one segment. */
const SPANS_SEGMENTS = /^\+|=.*(\*\*|\/)|^[^=]*[*+]$/;

const STYLES = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
  header: ['simple'],
};

/** A media type goes into a header, so it must be one. */
const MEDIA_TYPE = /^[\w!#$&^.+*-]+\/[\w!#$&^.+*-]+( *;[ -~]*)?$/;

export const isExtension = ({ key }: Node): boolean => key.startsWith('x-');

function readSerialisation(reader: Reader, node: Node, name: string, place: Parameter['in']): Serialisation {
  const style = node.text('style');
  const isKnown = style === undefined || STYLES[place].includes(style);
  if (!isKnown) reader.note(`"${name}" is sent in the default style, since "${style}" is no style of a ${place}`);
  return {
    style: isKnown ? style : undefined,
    explode: node.flag('explode'),
    allowReserved: node.flag('allowReserved'),
  };
}

async function readMedia(reader: Reader, given: Node): Promise<Media> {
  const node = await reader.references.follow(given);
  const encoding = new Map<string, Serialisation>();
  for (const field of node.at('encoding').members()) {
    // Of several types, or a range, a file brings its own.
    const contentType = field.text('contentType')?.split(',')[0]!.trim();
    const isConcrete = contentType && MEDIA_TYPE.test(contentType) && !contentType.includes('*');
    const serialisation = readSerialisation(reader, field, field.key, 'query');
    encoding.set(field.key, { ...serialisation, contentType: isConcrete ? contentType : undefined });
  }
  return {
    type: MEDIA_TYPE.test(given.key.trim()) ? given.key.trim() : '*/*',
    schema: await reader.schemas.read(node.at('schema')),
    itemSchema: node.at('itemSchema').exists ? await reader.schemas.read(node.at('itemSchema')) : undefined,
    encoding,
  };
}

async function readContent(reader: Reader, holder: Node): Promise<Media[]> {
  const content = [];
  for (const media of holder.at('content').members()) content.push(await readMedia(reader, media));
  return content;
}

function whyNotSent(name: string, place: string): string {
  const fact = `the ${place} parameter "${name}" is not sent`;
  if (place === 'cookie') return fact;
  if (place === 'querystring') return `${fact}. Put it in the base URL, or use "serializeQuery"`;
  return `the parameter "${name}" is not sent, since its "in" is "${place}" and not path, query or header`;
}

async function readParameter(reader: Reader, node: Node): Promise<Parameter | undefined> {
  const place = node.text('in');
  const name = node.text('name');
  if (place === undefined || name === undefined) node.fail('is a parameter without a "name" or an "in"');
  if (place !== 'path' && place !== 'query' && place !== 'header') {
    reader.note(whyNotSent(name, place));
    return undefined;
  }
  if (place === 'header' && IGNORED_HEADERS.includes(name.toLowerCase())) return undefined;

  const [media] = await readContent(reader, node);
  return {
    ...readSerialisation(reader, node, name, place),
    name: place === 'path' ? bareName(name) : name,
    in: place,
    required: place === 'path' || node.flag('required') === true,
    spanning: place === 'path' && node.flag('x-multi-segment') === true,
    contentType: media?.type,
    schema: media?.schema ?? (await reader.schemas.read(node.at('schema'))),
    description: node.text('description'),
    deprecated: node.flag('deprecated'),
  };
}

/** Tells of a path whose spelling and whose declared parameters disagree. */
function checkPath({ note }: Reader, path: string, parameters: Parameter[]): void {
  if (/[{}]/.test(path.replace(PARAMETER, ''))) note('its path has a brace that encloses no name, and is sent as text');
  const spelt = parametersIn(path).map(bareName);
  const declared = parameters.filter((parameter) => parameter.in === 'path').map(({ name }) => name);
  for (const name of spelt.filter((each) => !declared.includes(each))) {
    note(`no path parameter is named "${name}", so {${name}} has no declared type`);
  }
  for (const name of declared.filter((each) => !spelt.includes(each))) {
    note(`the path parameter "${name}" is not sent, since the path has no {${name}}`);
  }
}

/** An operation's parameters replace those of its path item. The path's own spelling has the last word. */
async function readParameters(reader: Reader, path: string, holders: Node[]): Promise<Parameter[]> {
  const parameters = new Map<string, Parameter>();
  for (const node of holders.flatMap((holder) => holder.at('parameters').items())) {
    const parameter = await readParameter(reader, await reader.references.follow(node));
    const name = parameter?.in === 'header' ? parameter.name.toLowerCase() : parameter?.name;
    if (parameter) parameters.set(`${parameter.in} ${name}`, parameter);
  }
  for (const spelt of parametersIn(path).filter((name) => SPANS_SEGMENTS.test(name) || name !== bareName(name))) {
    const name = bareName(spelt);
    const declared = parameters.get(`path ${name}`) ?? { name, in: 'path', required: true, schema: { type: 'string' } };
    parameters.set(`path ${name}`, { ...declared, spanning: SPANS_SEGMENTS.test(spelt) });
  }
  for (const name of new URLSearchParams(parseTemplate(path).query).keys()) parameters.delete(`query ${name}`);
  checkPath(reader, path, [...parameters.values()]);
  return [...parameters.values()];
}

async function readBody(reader: Reader, method: string, operation: Node): Promise<Operation['body']> {
  const node = await reader.references.follow(operation.at('requestBody'));
  const content = await readContent(reader, node);
  if (!content.length) return undefined;
  if (method !== 'GET' && method !== 'HEAD') return { required: node.flag('required') === true, content };
  const isEmpty = ({ schema }: Media): boolean => !!schema.properties && !Object.keys(schema.properties).length;
  if (!content.every(isEmpty)) reader.note(`its body is not sent, since fetch allows none in a ${method}`);
  return undefined;
}

/** Reads the operation at `node`. `items` is its path item, after any that this refers to. */
export async function readOperation(reader: Reader, path: string, items: Node[], node: Node): Promise<Operation> {
  const method = node.key.toUpperCase();
  const operation = await reader.references.follow(node);
  const responses = new Map<string, Media[]>();
  for (const response of operation.at('responses').members()) {
    if (isExtension(response)) continue;
    const content = await readContent(reader, await reader.references.follow(response));
    responses.set(response.key.replace(/xx$/, 'XX'), method === 'HEAD' ? [] : content);
  }
  return {
    method,
    path,
    id: operation.text('operationId'),
    summary: operation.text('summary'),
    description: operation.text('description'),
    deprecated: operation.flag('deprecated'),
    parameters: await readParameters(reader, path, [...items, operation]),
    body: await readBody(reader, method, operation),
    responses,
  };
}
