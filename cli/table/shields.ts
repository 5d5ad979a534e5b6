import { URL_METHODS } from '../../core/client/table/lookup.js';
import {
  isReachedByDots,
  isSlugPart,
  parseTemplate,
  precedence,
  type Template,
} from '../../core/client/table/template.js';
import type { Operation } from '../document/model.js';

type Route = Template & { operation: Operation };

function overlap(a: Route, b: Route): boolean {
  return a.parts.every((part, index) => part === b.parts[index] || isSlugPart(part) || isSlugPart(b.parts[index]!));
}

/**
 * The operations that must be in the table: the exceptions, and each that would be taken for one of them. With a rule
 * for `/users/{id}` alone, `/users/me` would get it too.
 */
export function withShields(operations: Operation[], exceptions: Operation[]): Set<Operation> {
  const groupOf = ({ operation, parts }: Route): string => `${operation.method} ${parts.length}`;
  const routes = new Map<Operation, Route>();
  const groups = new Map<string, Route[]>();
  for (const operation of operations.filter(({ path }) => isReachedByDots(path))) {
    const route = { ...parseTemplate(operation.path), operation };
    routes.set(operation, route);
    if (!groups.has(groupOf(route))) groups.set(groupOf(route), []);
    groups.get(groupOf(route))!.push(route);
  }

  // A shield may hide another operation in turn, and the loop reaches what it adds.
  const listed = new Set(exceptions);
  for (const operation of listed) {
    const route = routes.get(operation);
    if (!route) continue;
    for (const other of groups.get(groupOf(route))!) {
      if (overlap(route, other) && precedence(other) < precedence(route)) listed.add(other.operation);
    }
  }
  return listed;
}

/** Whether every path that leads to `other` leads to `operation` too. */
function covers(operation: Operation, other: Operation): boolean {
  if (operation.path === other.path) return true;
  if (!isReachedByDots(operation.path) || !isReachedByDots(other.path)) return false;
  const [{ parts }, { parts: others }] = [parseTemplate(operation.path), parseTemplate(other.path)];
  return parts.length === others.length && parts.every((part, index) => isSlugPart(part) || part === others[index]);
}

/** `$url` takes the first verb that has an entry. These need one, or the URL of one of `exceptions` would stand for theirs. */
export function urlShields(operations: Operation[], exceptions: Operation[]): Operation[] {
  const rankOf = ({ method }: Operation): number => URL_METHODS.indexOf(method);
  return operations.filter((other) => exceptions.some((each) => rankOf(other) < rankOf(each) && covers(each, other)));
}
