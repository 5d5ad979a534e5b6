// Holds one contender's cache, so that no other's garbage is charged to it, and times the workloads that `run.mjs` names.

import assert from 'node:assert/strict';
import { openapi } from 'keyweave';
import { contenders } from './contenders.mjs';

const ROWS = 50;
/** How many lists hold each record. */
const COPIES = 10;

const [name, entries] = [process.argv[2], Number(process.argv[3])];
const records = (entries / COPIES) * ROWS;
const groupOf = (id) => Math.floor((id - 1) / ROWS);
const recordOf = (id, title) => ({ id, group: groupOf(id), title, done: false });

const lists = Array.from({ length: entries }, (_, index) => {
  const group = Math.floor(index / COPIES);
  const rows = Array.from({ length: ROWS }, (_, row) => recordOf(group * ROWS + row + 1, 'A task'));
  return { query: { group, copy: index % COPIES }, rows };
});

/** Each answers one request that is waiting. */
const answers = [];
function fetch(url, { body }) {
  const record = recordOf(Number(url.split('/').at(-1)), JSON.parse(body).title);
  return new Promise((resolve) => answers.push(() => resolve(Response.json(record))));
}

const contender = await contenders[name](openapi('', { fetch }), lists);

let changes = 0;

/** New titles for records that are spread over the whole cache. */
function nextChanges(count) {
  return Array.from({ length: count }, () => [((++changes * 1237) % records) + 1, `Title ${changes}`]);
}

function assertShown(changed) {
  for (const [id, title] of changed) {
    const holders = lists.slice(groupOf(id) * COPIES).slice(0, COPIES);
    for (const list of holders) assert.equal(contender.rowsOf(list).find((row) => row.id === id).title, title);
  }
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Begins all the edits, checks that they show, and then answers them one by one. */
async function edit(count) {
  const changed = nextChanges(count);
  let edits;
  const toBegin = await timed(async () => {
    edits = changed.map((change) => contender.edit(...change));
    while (answers.length < count) await new Promise(setImmediate);
  });
  assertShown(changed);
  const toSettle = await timed(async () => {
    for (const [index, answer] of answers.splice(0).entries()) {
      answer();
      await edits[index];
    }
  });
  assertShown(changed);
  return toBegin + toSettle;
}

async function push(count) {
  const changed = nextChanges(count);
  const time = await timed(async () => {
    for (const change of changed) await contender.push(...change);
  });
  assertShown(changed);
  return time;
}

process.on('message', async ({ workload, count }) => {
  contender.freshen();
  await new Promise((resolve) => setTimeout(resolve, 5));
  process.send(await { edit, push }[workload](count));
});
process.on('disconnect', () => process.exit());
process.send('ready');
