import type { Query } from '../query-client.js';
import { optionsOfObservers } from '../tanstack-internals.js';
import { isGetter, type GetterRules } from './getters.js';

/**
 * Makes `enabled: () => isOpen.value` follow its inputs where the stock hook only takes it for a callback. It is called
 * here, inside the hook's tracked getter, so that a change brings new options.
 */
export function trackEnabled(options: { enabled?: unknown }, { untrack = (read) => read() }: GetterRules = {}): object {
  const read = options.enabled;
  if (!isGetter(read)) return options;
  const atFirst = read();

  // TanStack fetches when the options that it replaces say false and the new ones don't. So replaced options keep their
  // answer, while those in use ask again, as a callback that reads untracked state needs.
  function enabled(query: Query): unknown {
    const isInUse = optionsOfObservers(query).some((current) => current.enabled === enabled);
    return isInUse ? untrack(read as () => unknown) : atFirst;
  }
  return { ...options, enabled };
}
