import { isPlainObject } from '../../values/plain-data.js';
import { BROKEN_TEXT, NO_SEGMENT } from '../wire/path.js';
import { $DELETE, $GET, $HEAD, $OPTIONS, $PATCH, $POST, $PUT, $slug } from './symbols.js';

/** An endpoint's shapes, by the symbols `$response`, `$error` and so on. */
export type Shapes = Readonly<Record<symbol, unknown>>;

/** One path of a definition, with all below it. It never changes once it is made. */
export interface Route {
  named: Map<string, Route>;
  slug: Route | undefined;
  /** By upper-case method. */
  endpoints: Map<string, Shapes>;
}

export const VERBS = [$GET, $POST, $PUT, $PATCH, $DELETE, $HEAD, $OPTIONS] as const;

/** Adds a definition in its object form to `route`. Paths merge; an endpoint that is there already is refused. */
export function extendRoute(route: Route | undefined, definition: unknown, path = ''): Route {
  if (!isPlainObject(definition)) throw new TypeError(`The definition of ${path || '/'} is not a plain object`);
  const members = definition as Record<string | symbol, unknown>;
  const next: Route = { named: new Map(route?.named), slug: route?.slug, endpoints: new Map(route?.endpoints) };

  for (const key of Reflect.ownKeys(members)) {
    const member = members[key];
    if (typeof key === 'string') {
      if (NO_SEGMENT.test(key) || key.includes('/') || BROKEN_TEXT.test(key)) {
        throw new TypeError(`The path "${key}" after ${path || '/'} is not one segment`);
      }
      next.named.set(key, extendRoute(next.named.get(key), member, `${path}/${key}`));
    } else if (key === $slug) {
      next.slug = extendRoute(next.slug, member, `${path}/{slug}`);
    } else {
      const method = key.description!;
      const label = `${method} ${path || '/'}`;
      if (!VERBS.some((verb) => verb === key))
        throw new TypeError(`$${method} at ${path || '/'} belongs in an endpoint`);
      if (!isPlainObject(member) || Object.keys(member).length) {
        throw new TypeError(`${label} must hold its shapes under symbols, as in { [$response]: … }`);
      }
      if (next.endpoints.has(method)) throw new TypeError(`${label} is declared twice`);
      next.endpoints.set(method, { ...(member as Shapes) });
    }
  }
  return next;
}

/** The first answer of `pick` among the routes that match `segments`. A named segment is tried before a slug. */
export function matchRoute<T>(
  route: Route | undefined,
  segments: string[],
  pick: (route: Route) => T | undefined,
  depth = 0,
): T | undefined {
  if (!route) return undefined;
  if (depth === segments.length) return pick(route);
  return (
    matchRoute(route.named.get(segments[depth]!), segments, pick, depth + 1) ??
    matchRoute(route.slug, segments, pick, depth + 1)
  );
}
