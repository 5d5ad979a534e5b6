import type { MutationDescriptor, QueryDescriptor } from 'keyweave';

/** The `error` that a hook would give for a descriptor. */
export declare function errorOf<Failure>(
  descriptor: QueryDescriptor<unknown, Failure> | MutationDescriptor<unknown, Failure>,
): Failure | null;
