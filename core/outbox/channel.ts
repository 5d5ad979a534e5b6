import type { Ending, OutboxState } from './state.js';
import type { Closing, StoredWrite } from './stored.js';

/** What tabs tell one another, which may run different releases. An `ending` holds the description of its error. */
export type Notice =
  /** There may be new records, and this write's may have changed or gone. */
  | { type: 'look'; id?: string; ending?: Ending }
  /** This write is about to be removed. */
  | { type: 'ending'; id: string; ending: Ending; record: StoredWrite }
  | { type: 'close'; closing: Closing };

export function openChannel(name: string): BroadcastChannel | undefined {
  return typeof BroadcastChannel === 'undefined' ? undefined : new BroadcastChannel(name);
}

export function tell({ channel, closed }: OutboxState, notice: Notice): void {
  if (!closed.aborted) channel?.postMessage(notice);
}
