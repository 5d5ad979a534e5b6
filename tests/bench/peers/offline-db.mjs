// What an app imports from TanStack DB for live lists over a REST API, with offline writes.

export { createCollection, createLiveQueryCollection, eq } from '@tanstack/db';
export { startOfflineExecutor } from '@tanstack/offline-transactions';
export { queryCollectionOptions } from '@tanstack/query-db-collection';
