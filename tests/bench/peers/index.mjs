// Node finds these packages only from this folder.

export { createQueryNormalizer } from '@normy/query-core';
export { BasicIndex, createCollection, createLiveQueryCollection, eq } from '@tanstack/db';
export { queryCollectionOptions } from '@tanstack/query-db-collection';
