import type { AnyQueryClient } from '../cache/writes/receive.js';
import { storeOf } from '../collections/store.js';
import { HEADER_NAME } from '../values/header-name.js';
import { createListing } from './listing.js';
import { openOutbox } from './open-outbox.js';
import type { Outbox, OutboxOptions } from './outbox.js';

function checkOptions(options: OutboxOptions | undefined): void {
  const { name, idempotencyHeader: header } = options ?? {};
  const isName = typeof name === 'string' ? name !== '' : Number.isFinite(name);
  if (!isName) {
    throw new TypeError('createOutbox() needs a "name" that says whose writes it keeps, such as the id of the user.');
  }
  const isHeaderName = typeof header === 'string' && HEADER_NAME.test(header);
  if (header !== undefined && !isHeaderName) {
    throw new TypeError(`createOutbox(): "idempotencyHeader" must be the name of a header, such as 'Idempotency-Key'.`);
  }
}

function idleOutbox(): Outbox {
  const done = Promise.resolve();
  const { writes } = createListing(new Map());
  return { writes, ready: done, retry: () => done, discard: async () => false, close: () => done };
}

/**
 * Keeps the writes of a `QueryClient`'s collections in IndexedDB until the server has answered them, so that they survive
 * a lost connection, a reload and a closed tab. On a server it does nothing.
 * @example const outbox = createOutbox(queryClient, { name: user.id, idempotencyHeader: 'Idempotency-Key' });
 */
export function createOutbox(queryClient: AnyQueryClient, options: OutboxOptions): Outbox {
  const store = storeOf('createOutbox()', queryClient);
  checkOptions(options);
  const isServer = typeof document === 'undefined' && typeof indexedDB === 'undefined';
  return isServer ? idleOutbox() : openOutbox(store, options);
}
