import { createClient } from './client.js';
import { createNode } from './node.js';
import type { ClientOptions } from './options.js';
import type { OpenApiClient } from './typing/openapi-node.js';

/**
 * A client typed by the `paths` that openapi-typescript writes. It has no definition at run time.
 * @example
 * const api = openapi<paths>('https://example.com/v1');
 * const pet = await api.pets(7).get();
 */
export function openapi<Paths extends object>(baseUrl: string | URL, options?: ClientOptions): OpenApiClient<Paths> {
  return createNode(createClient(baseUrl, options)) as OpenApiClient<Paths>;
}
