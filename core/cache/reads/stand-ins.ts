import type { Key } from '../../keys/descriptors.js';
import { dropFetch } from './drop-fetch.js';

// A stock hook always needs an entry. These are the two that stand in when a getter gives no query.

export interface StandIn {
  queryKey: Key;
  [option: string]: unknown;
}

/** Whatever the user's options and the client's defaults say, a stand-in has no data and waits for no network. */
const WITHOUT_DATA = {
  networkMode: 'always',
  initialData: undefined,
  placeholderData: undefined,
  persister: undefined,
};

/**
 * All disabled queries share one entry. With TanStack's `skipToken` as its `queryFn`, `refetch` would end in an error.
 */
export function disabledQuery(): StandIn {
  return { ...WITHOUT_DATA, queryKey: [{ keyweave: 'disabled' }], queryFn: dropFetch, enabled: false };
}

/** Tells errors apart in a key without quoting them, since a message may hold a secret. */
function fingerprint(error: unknown): number {
  let hash = 0;
  for (const character of String(error)) hash = (hash * 31 + character.charCodeAt(0)) | 0;
  return hash;
}

/** A query that fails with `error`, unsent. A getter that throws the same again stays on the same entry. */
export function failedQuery(error: unknown): StandIn {
  return {
    ...WITHOUT_DATA,
    queryKey: [{ keyweave: 'failed', error: fingerprint(error) }],
    queryFn: () => Promise.reject(error),
    retry: false,
  };
}
