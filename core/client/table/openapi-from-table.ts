import { createClient } from '../client.js';
import { createNode } from '../node.js';
import type { ClientOptions } from '../options.js';
import type { OpenApiClient } from '../typing/openapi-node.js';
import type { Table } from './format.js';
import { indexOf } from './lookup.js';
import { routesOfTable } from './routes.js';

/**
 * What a file that the `keyweave` command wrote makes its client with. Call that file's `createApi`, and not this.
 * @example export const createApi = (url: string) => openapiFromTable<paths>({ version: 1 }, url);
 */
export function openapiFromTable<Paths extends object>(
  table: { version: number; habits?: object; operations?: object },
  baseUrl: string | URL,
  options?: ClientOptions,
): OpenApiClient<Paths> {
  if (table.version !== 1) {
    throw new TypeError(
      'createApi: a later keyweave generated this file. Update keyweave, or generate the file again.',
    );
  }
  const routes = routesOfTable(indexOf(table as Table));
  return createNode({ ...createClient(baseUrl, options), ...routes }) as OpenApiClient<Paths>;
}
