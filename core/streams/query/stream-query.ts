import type { Query, QueryContext } from '../../cache/query-client.js';
import { optionsOfObservers } from '../../cache/tanstack-internals.js';
import type { AnyShape } from '../../client/definition/shape.js';
import type { Cached, Key, MutationDescriptor, QueryDescriptor } from '../../keys/descriptors.js';
import { refuse } from '../../values/refuse.js';
import type { StreamItem } from '../formats/format.js';
import type { StreamCall, StreamData, StreamMethod, StreamOptions, StreamParameters } from '../options.js';
import { readSource, type SourceOptions } from '../source.js';
import { fillEntry, started, type Fold } from './fill-entry.js';
import { hasEnded } from './unfinished.js';

/** Makes a query's data a state, in place of a list. */
interface Reducer<State, Data> {
  /** Gives the state after an item, and changes neither. */
  reduce: (state: NoInfer<State>, item: StreamItem<Data>) => NoInfer<State>;
  initial: State;
}

type NoReducer = { reduce?: undefined; initial?: undefined };

/** The type of a method's errors: `api.posts.get` → `CallError<{ 404: Missing }>`. */
type FailureOf<M> = M extends { $mutation(...args: never): MutationDescriptor<unknown, infer Failure> }
  ? Failure
  : Error;

function listFold(): Fold {
  const list: unknown[] = [];
  return { add: ({ data }) => list.push(data), read: () => [...list] };
}

function stateFold(reduce: Reducer<unknown, unknown>['reduce'], state: unknown): Fold {
  return { add: (item) => (state = reduce(state, item)), read: () => state ?? null };
}

/**
 * Solid's hydration turns `refetchOnMount` off, so an interval starts an entry that came unfinished from a server. It never
 * restarts one that failed or was cancelled here.
 */
function resumeInterval(query: Query): number | false {
  return query.state.fetchStatus === 'idle' && !started.has(query) && !hasEnded(query) && 1;
}

function isShared(query: Query): boolean {
  return optionsOfObservers(query).filter(({ enabled }) => enabled !== false).length > 1;
}

/**
 * A stream as a query whose `data` is what `reduce` has made of the items so far.
 * @example
 * useApiQuery(() => streamQuery(api.chat.post, { data: { prompt }, initial: '', reduce: (text, { data }) => text + data.text }));
 */
export function streamQuery<
  M extends StreamMethod,
  State,
  ItemShape extends AnyShape = undefined,
  P extends 'json' | 'text' = 'json',
>(
  method: M,
  options: StreamCall<M> & StreamOptions<ItemShape, P> & Reducer<State, StreamData<M, ItemShape, P>>,
): QueryDescriptor<Cached<State>, FailureOf<M>>;
/**
 * A stream as a query whose `data` lists the items' data so far. Its observers share one connection.
 * @example const log = useApiQuery(() => streamQuery(api.jobs(id.value).log.get));
 */
export function streamQuery<
  M extends StreamMethod,
  ItemShape extends AnyShape = undefined,
  P extends 'json' | 'text' = 'json',
>(
  method: M,
  ...options: StreamParameters<M, StreamOptions<ItemShape, P> & NoReducer>
): QueryDescriptor<StreamData<M, ItemShape, P>[], FailureOf<M>>;
export function streamQuery(method: StreamMethod, options?: object): object {
  const { reduce, initial, ...rest } = (options ?? {}) as SourceOptions & Partial<Reducer<unknown, unknown>>;
  const source = readSource(method, rest);
  const isPaired = reduce ? typeof reduce === 'function' && 'initial' in options! : initial === undefined;
  if (!isPaired) refuse(source.label, 'pass a "reduce" function and "initial" together');
  // A generated client implies "text" for a stream, which would give JSON and text items one entry.
  const callKey = (method.$use as (input: object) => Key)({ ...source.call, parse: rest.parse ?? 'json' });
  /** Its data is fresh, or `fetchQuery` and Vue's `suspense` would wait for an end that may never come. */
  const isOpenFeed = (query: Query): boolean => source.reconnect && query.state.fetchStatus === 'fetching';

  return {
    queryKey: [...callKey, { stream: true }],
    queryFn: (context?: QueryContext) => fillEntry(source, reduce ? stateFold(reduce, initial) : listFold(), context),
    // Not 0, by which data from a server whose clock is ahead would still be fresh.
    staleTime: (query: Query) => (hasEnded(query) || isOpenFeed(query) ? Infinity : -Infinity),
    retry: false,
    // One more observer must not undo the stop or failure that the others show.
    refetchOnMount: (query: Query) => source.reconnect || !started.has(query) || !isShared(query),
    refetchInterval: resumeInterval,
    refetchIntervalInBackground: true,
    // A prompt that failed or was stopped must not be sent again just because the user comes back.
    refetchOnWindowFocus: source.reconnect,
    refetchOnReconnect: source.reconnect,
  };
}
