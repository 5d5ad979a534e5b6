import { deepStrictEqual as same, ok } from 'node:assert';

// What any frame must show, worked out from the writes that were made and how they have ended. The model knows a task
// by its `tag`, which its draft and its record share.

export const rowsOf = (name, data) => {
  if (data === undefined) return undefined;
  if (name === 'paged') return data.pages.flatMap((page) => page.items);
  if (name === 'project') return data.board.tasks;
  return name === 'own' ? [data] : data;
};

const isLive = (write) => !write.hasFailed;

/** What a task looks like under all its writes that have not failed. */
export function expectedOf(task) {
  const state = { ...task.initial, exists: true };
  for (const write of task.writes) {
    if (write.kind === 'create') state.exists = isLive(write);
    if (!isLive(write)) continue;
    if (write.kind === 'remove') state.exists = false;
    // The server refuses what comes after a removal.
    if (!state.exists) continue;
    if (write.kind === 'bump') state.count++;
    Object.assign(state, write.fields);
  }
  return state;
}

/** The views that must list a task. A page may not have been loaded, and favourites are the server's choice. */
const mustList = { all: () => true, open: (task) => !task.done, closed: (task) => task.done };

export function checkFrame(name, data, tasks, keyOf) {
  const rows = rowsOf(name, data);
  if (!rows) return;
  const tags = rows.map(({ tag }) => tag);
  same(tags, [...new Set(tags)], `${name}: a record shows twice`);

  for (const task of tasks) {
    const expected = expectedOf(task);
    const row = rows.find(({ tag }) => tag === task.tag);
    if (!expected.exists) {
      if (name !== 'own') ok(!row, `${name}: ${task.tag} should be gone`);
      continue;
    }
    const belongs = mustList[name]?.(expected);
    if (belongs === false) ok(!row, `${name}: ${task.tag} should have left`);
    if (belongs && !task.mayBeUnlisted) ok(row, `${name}: ${task.tag} should be listed`);
    if (!row) continue;

    same(row.count, expected.count, `${name}: the count of ${task.tag}`);
    same(row.done, expected.done, `${name}: whether ${task.tag} is done`);
    // A hand-written patch reaches only the entries that it names, and a push waits for a create under way.
    if (!task.wasPatchedByHand) same(row.title, expected.title, `${name}: the title of ${task.tag}`);
    if (!task.mayBeUnlisted) same(row.notes, expected.notes, `${name}: the pushed notes of ${task.tag}`);
    same(keyOf(row), (task.key ??= keyOf(row)), `${name}: the key of ${task.tag}`);
  }
}

export function checkComments(task, rows) {
  const live = task.writes.filter((write) => write.kind === 'comment' && isLive(write));
  if (!rows || task.writes.some((write) => write.kind === 'remove') || !expectedOf(task).exists) return;
  same(
    rows.map(({ text }) => text),
    live.map(({ text }) => text),
    `the comments of ${task.tag}`,
  );
}
