import type { QueryDescriptor } from '../../keys/descriptors.js';
import { infiniteKey } from '../pages.js';
import { trackEnabled } from './enabled-getter.js';
import { isGetter, type Falsy, type GetterRules } from './getters.js';
import { infiniteOptions, type DescribePage, type Paging } from './infinite-options.js';
import { disabledQuery, failedQuery, type StandIn } from './stand-ins.js';

// What every adapter hands to its stock hook. The adapters' own signatures carry the types.

/** Refuses a query in place of its getter, which would never follow its inputs. */
function assertGetter(describe: unknown): void {
  if (typeof describe !== 'function') {
    throw new TypeError('A query hook takes a function, as in () => api.posts.get.$query().');
  }
}

/** Runs a query's getter. What it throws becomes the query's error, since a render must not break on a bad input. */
function runGetter(
  describe: () => QueryDescriptor | Falsy,
  { enabled }: { enabled?: unknown },
  rules?: GetterRules,
): { query: QueryDescriptor; standIn?: never } | { standIn: StandIn } {
  let query;
  try {
    query = describe();
  } catch (thrown) {
    if (rules?.isControlFlow?.(thrown)) throw thrown;
    const isDisabled = (isGetter(enabled) ? enabled() : enabled) === false;
    if (!isDisabled) return { standIn: failedQuery(thrown) };
  }
  if (!query) return { standIn: disabledQuery() };
  if (!query.queryFn) throw new TypeError("A query hook's function must return $query(…), or a falsy value to wait.");
  return { query };
}

/** The options for a stock `useQuery`. */
export function queryHookOptions(
  describe: () => QueryDescriptor | Falsy,
  options: object,
  rules?: GetterRules,
): object {
  assertGetter(describe);
  const result = runGetter(describe, options, rules);
  return result.standIn ? { ...options, ...result.standIn } : { ...result.query, ...trackEnabled(options, rules) };
}

/** The options for a stock `useInfiniteQuery`. */
export function infiniteHookOptions(describePage: DescribePage, options: object, rules?: GetterRules): object {
  assertGetter(describePage);
  const { initialPageParam } = options as Paging;
  const result = runGetter(() => describePage(initialPageParam), options, rules);
  if (result.standIn) return { ...options, ...result.standIn, queryKey: infiniteKey(result.standIn.queryKey) };
  return infiniteOptions(result.query, describePage, trackEnabled(options, rules) as Paging, rules);
}
