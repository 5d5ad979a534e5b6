import { nextMoment } from '../cache/writes/clock.js';
import { openChannel, type Notice } from './channel.js';
import { openDatabase } from './database.js';
import { finish } from './items.js';
import type { OutboxState } from './state.js';

// `close` reaches other tabs at once by their channel, and by storage before any of them begins another attempt.

/** Closes a name for the other tabs. It has its own channel and connection, since this tab may have stopped long ago. */
export async function closeEverywhere(outbox: OutboxState, erase: boolean): Promise<void> {
  const closing = { at: nextMoment(), erase };
  const channel = openChannel(outbox.name);
  channel?.postMessage({ type: 'close', closing } satisfies Notice);
  channel?.close();

  const database = openDatabase(outbox.name);
  await Promise.allSettled([database.noteClosing(closing), erase && database.erase()]);
  database.close();
}

/**
 * Takes all writes out of a tab whose outbox has closed. `erase` removes only those, which may have been stored a moment
 * after the closing: a frozen tab may hear of it when the same user has signed in again.
 */
export async function leave(outbox: OutboxState, erase: boolean): Promise<void> {
  const { database, closed } = outbox;
  const items = [...outbox.items.values()];
  outbox.channel?.close();
  // The last first, or taking back a create would fail those that need it.
  for (const item of [...items].reverse()) finish(outbox, item, { error: closed.reason });

  await Promise.all(items.map(({ storing }) => storing));
  const keys = items.flatMap(({ slot, record }) => (slot === undefined ? [] : { slot, id: record.id }));
  if (erase && keys.length) await database.remove(keys, () => true).catch(() => {});
  database.close();
}
