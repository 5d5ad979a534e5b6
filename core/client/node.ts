import { assertAlive, type Client } from './client.js';
import { createMethod } from './method.js';
import { encodeSegment, extendPath, fillTemplate, slugText, type Path } from './wire/path.js';
import { searchOf, urlOf } from './wire/url.js';

const VERB = /^(get|post|put|patch|delete|head|options)$/;

/** Names that promises, serialisers, frameworks and test runners probe values for, and our members of methods. */
const RESERVED = /^(then$|toJSON$|asymmetricMatch$|\$(use|query|mutation|\$typeof)$|__v_|@@)/;

/** Makes nodes callable. It is never called or changed, so all of them share it. */
const callable = (): void => {};

/** Nothing is cached on a node: a client that meets a million slugs stays the same size. */
export function createNode(client: Client, path: Path = { segments: [], encoded: '' }): unknown {
  const below = (parent: Path, slug: unknown, inBrackets?: boolean): Path => {
    const text = slugText(parent, slug, inBrackets);
    const encoded = encodeSegment(text);
    return extendPath(parent, text, (encoded !== text && client.routes?.spell([...parent.segments, text])) || encoded);
  };

  return new Proxy(callable, {
    apply: (_, __, [slug]: unknown[]) => createNode(client, below(path, slug)),
    set: () => false,
    defineProperty: () => false,
    get(_, name) {
      if (name === Symbol.toPrimitive || name === 'toString') return () => path.encoded || '/';
      if (typeof name === 'symbol' || name in Object.prototype || RESERVED.test(name)) return Reflect.get({}, name);
      if (VERB.test(name)) return createMethod({ client, path, method: name.toUpperCase() });

      switch (name) {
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
        default:
          return createNode(client, below(path, name, true));
      }
    },
  });
}
