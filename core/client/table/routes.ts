import { labelOf } from '../../keys/link.js';
import { assertAlive, type Client } from '../client.js';
import { createNode } from '../node.js';
import { readCall, type Call, type CallInput } from '../request/call.js';
import type { Routes } from '../routes.js';
import type { Path } from '../wire/path.js';
import { urlOf } from '../wire/url.js';
import { withBody } from './body.js';
import { findOperation, findRoute, URL_METHODS, type Index, type TablePath } from './lookup.js';
import { styledHeaders, styledSearch } from './parameters.js';
import { impliedParse, sendReading } from './reading.js';
import { sentPath } from './sent-path.js';
import { slugPath, templatePath } from './slugs.js';
import type { Writer } from './style.js';

// What a table does for its client, at each of the three points where a client asks.

function writerFor(client: Client, label: string): Writer {
  return { label, stringify: client.json?.stringify };
}

/** A call with all that its key holds: its query and headers as they are sent, and the `parse` that is implied. */
function readStyledCall(
  index: Index,
  client: Client,
  path: TablePath,
  method: string,
  input: CallInput | undefined,
): Call {
  const operation = findOperation(index, method, path);
  const writer = writerFor(client, labelOf({ method, path }));
  const call = readCall(client, sentPath(writer, operation, path), method, input);
  return {
    ...call,
    asked: { path, headers: call.headers, parse: input?.parse },
    search: client.serializeQuery ? call.search : styledSearch(writer, operation, client, call.path, call.query),
    headers: styledHeaders(writer, operation, call.headers),
    parse: input?.parse ?? impliedParse(operation.rule.parse) ?? call.parse,
  };
}

async function sendStyled(index: Index, call: Call): Promise<unknown> {
  const operation = findOperation(index, call.method, call.asked!.path);
  return await sendReading(withBody(writerFor(call.client, call.label), operation, call), operation.rule.parse);
}

function styledUrl(index: Index, client: Client, path: TablePath, query: unknown): string {
  const writer = writerFor(client, path.encoded || '/');
  assertAlive(writer.label, client);
  const method = URL_METHODS.find((verb) => findRoute(index, verb, path)) ?? 'GET';
  const operation = findOperation(index, method, path);
  const sent = sentPath(writer, operation, path);
  return urlOf(client, sent, styledSearch(writer, operation, client, sent, query));
}

/** A node that also takes lists and objects as slugs, and knows the document's paths. */
function extendNode(index: Index, client: Client, node: object, path: Path): object {
  const writer = writerFor(client, path.encoded || '/');
  const styledChild = (slug: unknown): unknown => {
    const childPath = slugPath(index, writer, path, slug);
    return childPath && createNode(client, childPath);
  };
  return new Proxy(node, {
    apply: (target, self, slugs: unknown[]) =>
      styledChild(slugs[0]) ?? Reflect.apply(target as () => unknown, self, slugs),
    get(target, name) {
      if (name === '$url') return (input?: { query?: unknown }) => styledUrl(index, client, path, input?.query);
      if (name === '$path' && !path.segments.length) {
        return (template: string, values?: Record<string, unknown>) =>
          createNode(client, templatePath(index, writer, template, values));
      }
      return styledChild(name) ?? Reflect.get(target, name);
    },
  });
}

export function routesOfTable(index: Index): Omit<Routes, 'spell'> {
  return {
    extend: (client, node, path) => extendNode(index, client, node, path),
    toCall: (client, path, method, input) => readStyledCall(index, client, path, method, input),
    send: (call) => sendStyled(index, call),
  };
}
