import type { Path } from '../wire/path.js';
import type { Place, Rule, Table } from './format.js';
import { parseStyle, type Style } from './style.js';
import { isNamedPart, isReachedByDots, parseTemplate, precedence, type Template } from './template.js';

// Finds what a table says about a request. It needs only the path and the verb, so a request that was stored, or made
// again with other slugs, is sent in the same way.

export interface TablePath extends Path {
  /** The spelling that `$path` was given, which tells `/notes` from `/notes/` and from `/notes?draft=1`. */
  template?: string;
  /** By name and encoded, the parameters that share a segment, whose text does not tell where one of them ends. */
  values?: Record<string, string>;
}

/** One entry of a table. */
export interface Route extends Template {
  method: string;
  spelling: string;
  rule: Rule;
}

/** All that is known of one operation. */
export interface Operation {
  /** The table's entry, if it has one. */
  route: Route | undefined;
  /** The habits, with the entry's rule over them. */
  rule: Rule;
  /** The style of a named value, where it is not the default. */
  styleOf(place: Place, name: string): Style | undefined;
}

export interface Index {
  habits: Rule;
  /** In order of precedence. */
  byDots: Route[];
  byTemplate: Map<string, Route>;
}

/** `$url` has no verb. A link is followed by GET, and a form's action by POST. */
export const URL_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

/** A server builds a client for each request, and all of them share one table. */
const indexes = /* @__PURE__ */ new WeakMap<Table, Index>();

function toRoute([key, rule]: [string, Rule]): Route {
  const space = key.indexOf(' ');
  const spelling = key.slice(space + 1);
  return { ...parseTemplate(spelling), method: key.slice(0, space), spelling, rule };
}

export function indexOf(table: Table): Index {
  if (!indexes.has(table)) {
    const routes = Object.entries(table.operations ?? {}).map(toRoute);
    const byDots = routes.filter(({ spelling }) => isReachedByDots(spelling));
    byDots.sort((a, b) => precedence(a).localeCompare(precedence(b)));
    const byTemplate = new Map(routes.map((route) => [`${route.method} ${route.spelling}`, route]));
    indexes.set(table, { habits: table.habits ?? {}, byDots, byTemplate });
  }
  return indexes.get(table)!;
}

/** Whether a template's first parts can stand for `segments`. */
export function startsWith({ parts }: Template, segments: string[]): boolean {
  return segments.every((segment, index) => {
    const part = parts[index];
    return part === segment || (part !== undefined && !isNamedPart(part));
  });
}

function matches(template: Template, segments: string[]): boolean {
  return template.parts.length === segments.length && startsWith(template, segments);
}

/** The template that a path came from. A path that was made from it with more or fewer segments has none. */
export function templateOf({ template, segments }: TablePath): string | undefined {
  return template !== undefined && matches(parseTemplate(template), segments) ? template : undefined;
}

export function findRoute(index: Index, method: string, path: TablePath): Route | undefined {
  const template = templateOf(path);
  if (template !== undefined) return index.byTemplate.get(`${method} ${template}`);
  return index.byDots.find((route) => route.method === method && matches(route, path.segments));
}

/** Names come from documents and callers, and `constructor` is a fine one. */
export function ownStyle(rule: Rule | undefined, place: Place, name: string): string | undefined {
  const styles = rule?.[place];
  return styles && Object.hasOwn(styles, name) ? styles[name] : undefined;
}

export function findOperation(index: Index, method: string, path: TablePath): Operation {
  const { habits } = index;
  const route = findRoute(index, method, path);
  return {
    route,
    rule: { ...habits, ...route?.rule },
    styleOf(place, name) {
      const text = ownStyle(route?.rule, place, name) ?? ownStyle(habits, place, name) ?? ownStyle(habits, place, '*');
      return text === undefined || text === 'plain' ? undefined : parseStyle(text);
    },
  };
}
