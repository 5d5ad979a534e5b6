import { assertAlive, type Client } from './client.js';
import { createMethod } from './method.js';
import { encodeSegment, fillTemplate, slugText, type Path } from './wire/path.js';
import { searchOf, urlOf } from './wire/url.js';

const VERB = /^(get|post|put|patch|delete|head|options)$/;

/** Names that promises, serialisers, frameworks and test runners probe values for, and our members of methods. */
const RESERVED = /^(then|toJSON|asymmetricMatch|\$(use|query|mutation|\$typeof)|__v_.*|@@.*)$/;

/** Under the names that any object has, such as `valueOf`, a node has the same. */
const PLAIN: Record<string, unknown> = {};

/** Makes nodes callable. It is never called or changed, so all share it. Vue's `markRaw` skips what it can't extend. */
const callable = /* @__PURE__ */ Object.preventExtensions(() => {});

/** Nothing is cached on a node: a client that meets a million slugs stays the same size. */
export function createNode(client: Client, path: Path = { segments: [], encoded: '' }): unknown {
  function child(slug: unknown, inBrackets?: boolean): unknown {
    const text = slugText(path, slug, inBrackets);
    const segments = [...path.segments, text];
    const encoded = encodeSegment(text);
    return createNode(client, {
      segments,
      encoded: `${path.encoded}/${(encoded !== text && client.spell?.(segments)) || encoded}`,
    });
  }

  return new Proxy(callable, {
    apply: (_, __, [slug]: unknown[]) => child(slug),
    defineProperty: () => false,
    get(_, name) {
      switch (name) {
        case Symbol.toPrimitive:
        case 'toString':
          return () => path.encoded || '/';
        case '$get':
          return (...slugs: unknown[]) => {
            assertAlive(client);
            return [...client.prefix, ...path.segments, ...slugs.map((slug) => slugText(path, slug))];
          };
        case '$url':
          return (input?: { query?: unknown }) => {
            assertAlive(client);
            return urlOf(client, path, searchOf(client, input?.query));
          };
        case '$path':
          return (template: string, parameters?: Record<string, unknown>) =>
            createNode(client, fillTemplate(path, template, parameters));
      }
      if (typeof name === 'symbol') return;
      if (VERB.test(name)) return createMethod(client, path, name.toUpperCase());
      return name in PLAIN || RESERVED.test(name) ? PLAIN[name] : child(name, true);
    },
  });
}
