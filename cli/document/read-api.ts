import { PARAMETER, parametersIn, parseTemplate } from '../../core/client/table/template.js';
import { splitQuery } from '../../core/client/wire/path.js';
import { Failure } from '../failure.js';
import { loadFile, locate, nameOf } from './load.js';
import type { Api, Operation } from './model.js';
import { isObject, Node } from './node.js';
import { isExtension, readOperation } from './read-operation.js';
import { SchemaReader } from './read-schema.js';
import { References } from './references.js';

const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options'];

/** What a path item may have besides operations and extensions. */
const ITEM_FIELDS = ['$ref', 'summary', 'description', 'servers', 'parameters', 'additionalOperations'];

const KNOWN_VERSION = /^3(\.[0-2](\.|$)|$)/;

function checkVersion(root: Node): void {
  const name = nameOf(root.file.url);
  const version = root.text('openapi');
  if (root.at('swagger').exists) {
    throw new Failure(`${name} is Swagger 2. Convert it to OpenAPI 3 first, as "npx swagger2openapi" does.`);
  }
  if (!isObject(root.value) || version === undefined) {
    throw new Failure(`${name} is not an OpenAPI document: it has no "openapi" field.`);
  }
  if (!KNOWN_VERSION.test(version)) throw new Failure(`${name} is OpenAPI ${version}. Only 3.0 to 3.2 can be read.`);
}

/** Without their schemes, since a conversion from Swagger 2 repeats the document's server with each operation's. */
function serversOf(node: Node): string[] {
  const servers = node.at('servers');
  const urls = Array.isArray(servers.value) ? servers.items().map((server) => server.text('url') ?? '') : [];
  return urls.map((url) => url.replace(/^https?:|\/$/g, ''));
}

/** Whether the nearest of `holders` that names servers lacks one that a client of the document may be made for. */
function hasOtherServers(root: Node, holders: Node[]): boolean {
  const own = holders.map(serversOf).findLast((servers) => servers.length);
  const usual = serversOf(root);
  return !!own && (usual.length ? usual : ['']).some((server) => !own.includes(server));
}

/** The names of a path item's operations that the client can't call: `trace`, or a `GET` in upper case. */
function otherVerbsOf(item: Node): string[] {
  const isKnown = ({ key }: Node): boolean => VERBS.includes(key) || ITEM_FIELDS.includes(key);
  const unknown = item.members().filter((node) => isObject(node.value) && !isKnown(node) && !isExtension(node));
  return [...unknown, ...item.at('additionalOperations').members()].map(({ key }) => key);
}

function whyNoVerb(verb: string): string {
  const lower = verb.toLowerCase();
  return VERBS.includes(lower)
    ? `"${verb}" must be in lower case: "${lower}"`
    : `"${verb}" is none of ${VERBS.join(', ')}`;
}

/** A client with nothing to call is a slip in the document, and must not replace a good one. */
function refuseEmpty(root: Node, notes: string[]): never {
  const cause = root.at('paths').exists ? 'no operation under "paths"' : 'no "paths", and so no operation';
  throw new Failure([`${nameOf(root.file.url)} has ${cause}.`, ...notes].join('\n  '));
}

/** Lets dots reach `/messages?beta=true` as `/messages`, where no other operation could be meant. */
function aliasesOf(operations: Operation[]): Operation[] {
  const byRoute = new Map<string, Operation[]>();
  for (const operation of operations) {
    // The same dots lead to `/users/{id}` and to `/users/{login}`.
    const route = parseTemplate(operation.path).parts.join('/').replace(PARAMETER, '{}');
    const key = `${operation.method} ${route}`;
    byRoute.set(key, [...(byRoute.get(key) ?? []), operation]);
  }
  return [...byRoute.values()].flatMap(([operation, ...others]) => {
    const [path, search] = splitQuery(operation!.path);
    if (others.length || path === operation!.path || parametersIn(search ?? '').length) return [];
    return { ...operation!, path, search, id: undefined, isAlias: true };
  });
}

export async function readApi(location: string): Promise<Api> {
  const root = Node.rootOf(await loadFile(locate(location)));
  checkVersion(root);
  const references = new References(root.file);
  const components = await references.follow(root.at('components'));
  const notes = new Set<string>();
  const schemas = new SchemaReader(references, await references.follow(components.at('schemas')), notes);
  await schemas.nameComponents();
  const operations: Operation[] = [];

  for (const given of (await references.follow(root.at('paths'))).members().filter((node) => !isExtension(node))) {
    const path = given.key.startsWith('/') ? given.key : `/${given.key}`;
    const items = [await references.follow(given), given];
    const memberOf = (key: string): Node => items.findLast((item) => item.at(key).exists)?.at(key) ?? given.at(key);
    const noteFor = (verb: string) => (text: string) => void notes.add(`${verb.toUpperCase()} ${path}: ${text}.`);

    for (const node of VERBS.map(memberOf).filter(({ exists }) => exists)) {
      const note = noteFor(node.key);
      if (hasOtherServers(root, [...items, node])) {
        note('it has its own servers. Call it on a client with that base URL');
      }
      operations.push(await readOperation({ references, schemas, note }, path, items, node));
    }
    for (const verb of items.flatMap(otherVerbsOf)) {
      noteFor(verb)(`it is left out, since ${whyNoVerb(verb)}`);
    }
  }
  if (!operations.length) refuseEmpty(root, [...notes]);
  await schemas.finish();
  return { operations: [...operations, ...aliasesOf(operations)], schemas: schemas.schemas, notes: [...notes] };
}
