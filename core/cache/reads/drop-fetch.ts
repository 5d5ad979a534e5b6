import type { QueryContext } from '../query-client.js';
import { abandonFetch, fetchingQuery } from '../tanstack-internals.js';

/** Ends the fetch that called a `queryFn`, unsent. The entry is left as it was, but stale. */
export function dropFetch(context: QueryContext): null {
  const query = fetchingQuery(context);
  if (query) abandonFetch(query);
  return null;
}
