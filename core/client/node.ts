import { assertAlive } from './client.js';
import { createMethod } from './method.js';
import type { RoutedClient } from './routes.js';
import { encodeSegment, fillTemplate, slugsWith, slugText, type Path } from './wire/path.js';
import { searchOf, urlOf } from './wire/url.js';

const VERB = /^(get|post|put|patch|delete|head|options)$/;

/** Names that promises, serialisers, frameworks and test runners probe values for, and our members of methods. */
const RESERVED = /^(then|toJSON|asymmetricMatch|\$(use|query|mutation|\$typeof)|__v_.*|@@.*)$/;

/** Under the names that any object has, such as `valueOf`, a node has the same. */
const PLAIN: Record<string, unknown> = {};

/** Makes nodes callable. It is never called or changed, so all share it. Vue's `markRaw` skips what it can't extend. */
const callable = /* @__PURE__ */ Object.preventExtensions(() => {});

function childPath(client: RoutedClient, parent: Path, slug: unknown, inBrackets?: boolean): Path {
  const text = slugText(parent, slug, inBrackets);
  const segments = [...parent.segments, text];
  const encoded = encodeSegment(text);
  // A definition can spell a name in its own way only where encoding has changed it.
  const spelt = encoded === text ? text : (client.spell?.(segments) ?? encoded);
  const path: Path = { segments, encoded: `${parent.encoded}/${spelt}`, slugs: slugsWith(parent, slug) };
  if (parent.query) path.query = parent.query;
  return path;
}

/** Nothing is cached on a node: a client that meets a million slugs stays the same size. */
export function createNode(client: RoutedClient, path: Path = { segments: [], encoded: '' }): unknown {
  const label = path.encoded || '/';
  const child = (slug: unknown, inBrackets?: boolean): unknown =>
    createNode(client, childPath(client, path, slug, inBrackets));

  const node = new Proxy(callable, {
    apply: (_, __, [slug]: unknown[]) => child(slug),
    defineProperty: () => false,
    get(_, name) {
      switch (name) {
        case Symbol.toPrimitive:
        case 'toString':
          return () => label;
        case '$get':
          return (...slugs: unknown[]) => {
            assertAlive(label, client);
            return [...client.prefix, ...path.segments, ...slugs.map((slug) => slugText(path, slug))];
          };
        case '$url':
          return (input?: { query?: unknown }) => {
            assertAlive(label, client);
            return urlOf(client, path, searchOf(label, path, input?.query, client.serializeQuery));
          };
        case '$path':
          return (template: string, parameters?: Record<string, unknown>) =>
            createNode(client, fillTemplate(path, template, parameters));
      }
      if (typeof name === 'symbol') return undefined;
      if (VERB.test(name)) return createMethod(client, path, name.toUpperCase());
      if (name in PLAIN || RESERVED.test(name)) return PLAIN[name];
      return child(name, true);
    },
  });
  return client.extend?.(client, node, path) ?? node;
}
