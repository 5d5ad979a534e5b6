import { createClient } from './client.js';
import { routesOf } from './definition/contract.js';
import { pathMethods } from './definition/path-builder.js';
import { extendRoute, type Route } from './definition/route.js';
import { createNode } from './node.js';
import type { BuildOptions } from './options.js';
import type { ApiBuilder } from './typing/builder.js';
import type { ApiDefinition, FromObjectForm } from './typing/object-form.js';

function rootBuilder(baseUrl: string | URL, root: Route): object {
  function extend(definitions: object[]): object {
    let route = root;
    for (const definition of definitions) route = extendRoute(route, definition);
    return rootBuilder(baseUrl, route);
  }

  function build({ baseUrl: ownBaseUrl, ...options }: BuildOptions = {}): unknown {
    return createNode({ ...createClient(ownBaseUrl ?? baseUrl, options), ...routesOf(root) });
  }

  return { ...pathMethods(extend), build };
}

/**
 * Starts the description of an API. Each method returns a new builder, and `build` returns the client.
 * @example
 * const api = papi('/api').path('posts', (p) => p.get([post]).slug((p) => p.get(post))).build();
 * await api.posts(5).get();
 */
export function papi(baseUrl: string | URL): ApiBuilder;
/**
 * Starts from a definition written as a plain object, which the builder can extend.
 * @example const api = papi('/api', { posts: { [$GET]: { [$response]: [post] } } }).build();
 */
export function papi<Definition extends ApiDefinition>(
  baseUrl: string | URL,
  definition: Definition,
): ApiBuilder<FromObjectForm<Definition>>;
export function papi(baseUrl: string | URL, definition: object = {}): object {
  return rootBuilder(baseUrl, extendRoute(undefined, definition));
}
