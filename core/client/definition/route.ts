import { isSegment } from '../../values/segment.js';
import { isPlainObject } from '../../values/plain-data.js';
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

/** Reads the member of a definition that stands under a symbol other than `$slug`. */
function readEndpoint(key: symbol, member: unknown, path: string): Shapes {
  if (!VERBS.some((verb) => verb === key)) {
    throw new TypeError(`$${key.description} at ${path} belongs in an endpoint, as in { [$GET]: { … } }.`);
  }
  if (!isPlainObject(member) || Object.keys(member).length) {
    throw new TypeError(`${key.description} ${path} must hold its shapes under symbols, as in { [$response]: … }.`);
  }
  return { ...(member as Shapes) };
}

/** Adds a definition in its object form to `route`. Paths merge; an endpoint that is there already is refused. */
export function extendRoute(route: Route | undefined, definition: unknown, path = ''): Route {
  const shownPath = path || '/';
  if (!isPlainObject(definition)) throw new TypeError(`The definition of ${shownPath} must be a plain object.`);
  const next: Route = { named: new Map(route?.named), slug: route?.slug, endpoints: new Map(route?.endpoints) };

  for (const key of Reflect.ownKeys(definition)) {
    const member: unknown = Reflect.get(definition, key);
    if (typeof key === 'string') {
      if (!isSegment(key) || key.includes('/')) {
        throw new TypeError(`The path "${key}" after ${shownPath} is not one segment. Nest a path for each.`);
      }
      next.named.set(key, extendRoute(next.named.get(key), member, `${path}/${key}`));
    } else if (key === $slug) {
      next.slug = extendRoute(next.slug, member, `${path}/{slug}`);
    } else {
      const shapes = readEndpoint(key, member, shownPath);
      const method = key.description!;
      if (next.endpoints.has(method)) throw new TypeError(`${method} ${shownPath} is declared twice. Remove one.`);
      next.endpoints.set(method, shapes);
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
