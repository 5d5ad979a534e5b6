export { papi } from './client/papi.js';
export { openapi } from './client/openapi.js';
export { shape, type Shape } from './client/definition/shape.js';
export * from './client/definition/symbols.js';
export { bearer, type BearerOptions } from './client/middleware/bearer.js';
export { retry, type RetryOptions } from './client/middleware/retry.js';
export { timeout } from './client/middleware/timeout.js';
export { ApiError } from './client/errors/api-error.js';
export { HttpError, isHttpError, type CallError } from './client/errors/http-error.js';
export { NetworkError } from './client/errors/network-error.js';
export { ParseError } from './client/errors/parse-error.js';
export { ValidationError, type ValidationIssue } from './client/errors/validation-error.js';
export type { ApiRequest, ClientOptions, Middleware } from './client/options.js';

export { createBuilder } from './keys/builder.js';
export type { Key, MutationDescriptor, QueryDescriptor } from './keys/descriptors.js';

export { apiInfiniteQuery, type InfiniteHookOptions } from './cache/api-infinite-query.js';
export { apiMutation, type ApiMutationOptions, type MutationHookOptions } from './cache/api-mutation.js';
export { retryTransient } from './cache/retry-transient.js';
export type { Patch } from './cache/optimistic.js';
export type { WriteOptions } from './cache/write.js';

export * from './signals/index.js';
export type { Setter } from './signals/bridge/state.js';

// The types that an inferred type may name. A package that emits declarations must be able to import each of them.
export type { Falsy, MaybeGetter, WithInitialData } from './cache/hook-options.js';
export type { Pages } from './cache/pages.js';
export type { MutationContext } from './cache/stock-options.js';
export type { Parse } from './client/call.js';
export type { ApiBuilder, APIDefBuilder, EndpointBuilder } from './client/typing/builder.js';
export type { CallOptions, FullResponse, Method, QueryMethod } from './client/typing/method.js';
export type { ApiDefinition } from './client/typing/object-form.js';
export type { OpenApiClient, OpenApiNode } from './client/typing/openapi-node.js';
export type { ApiNode } from './client/typing/papi-node.js';
export type { Builder, BranchNodes, FunctionNode, KeyNode } from './keys/builder-node.js';
export type { Cached } from './keys/descriptors.js';
