import assert from 'node:assert/strict';

// What must hold of a world's history once it has settled.

const nameOf = ({ type, tag }) => `${type} ${tag}`;

/** The create of the record that a write is to, if that was a write too. */
const createOf = ({ record }) => (typeof record === 'object' ? record : undefined);

const isDiscarded = (write) => write.discards > 0 || createOf(write)?.discards > 0;

/** Whether the server has refused a write, or it needs a record that has no id. Full storage may lose one. */
function mayFail(write, world) {
  const create = createOf(write);
  return (
    write.isRefused || (!!create && (create.isRefused || isDiscarded(create) || !create.storedAt || world.wasFull))
  );
}

function checkNotLost(write, world, failedTags) {
  const { storedAt, appliedAt, statuses, mutation, tag, type } = write;
  const hasFailed = statuses.has('failed') || (!!mutation.error && !isDiscarded(write));
  assert(!hasFailed || mayFail(write, world), `unfounded: ${nameOf(write)} has failed for no reason`);
  if (!storedAt || appliedAt.length || isDiscarded(write)) return;

  // A page may die between taking a refusal out of storage and telling its mutation.
  const isReported = failedTags.has(tag) || !!mutation.error || (write.page.isDead && mayFail(write, world));
  const wasGoneAlready = type === 'remove' && write.isRefused;
  assert(isReported || wasGoneAlready, `lost: ${nameOf(write)} was stored, but neither applied nor reported`);
}

function checkNotRepeated(write, { hasHeader, wasFull }) {
  const { type, appliedAt, repeats, isRequeued } = write;
  if (!hasHeader && (type === 'edit' || type === 'remove')) return;
  // Full storage may lose the new key of a failed write, which is then unsure under its old one.
  const isKeyed = hasHeader && !(wasFull && (isRequeued || createOf(write)?.isRequeued));
  assert(
    appliedAt.length <= 1 + (isKeyed ? 0 : repeats),
    `twice: ${nameOf(write)} was applied ${appliedAt.length} times`,
  );
}

/** Whether the order of two writes is promised. */
function mustPrecede(first, second) {
  const isKnown = first.storedAt && (first.page === second.page || first.storedAt < second.madeAt);
  if (!isKnown || first.statuses.has('failed') || first.isToTwin || second.isToTwin) return false;

  const isCreate = ({ type }) => type === 'create' || type === 'comment';
  // A create that the user has repeated makes two records.
  const idOf = ({ paths }) => paths.at(-1).split('/')[2];
  if (idOf(first) !== idOf(second)) return false;
  if (isCreate(first) && isCreate(second)) return !first.statuses.has('unsure');
  return second.type === 'remove' || (!isCreate(first) && !isCreate(second));
}

function checkOrder(first, second) {
  if (!first.appliedAt.length || !second.appliedAt.length || !mustPrecede(first, second)) return;
  const isInOrder = first.appliedAt.at(-1) < second.appliedAt[0];
  assert(isInOrder, `reordered: ${nameOf(second)} was applied before ${nameOf(first)}`);
}

export function checkPromises(world, lastPage) {
  const { writes, browser, db } = world;
  const failedTags = new Set(lastPage.writes().map(({ data }) => data.tag));
  for (const write of writes) {
    checkNotRepeated(write, world);
    for (const later of writes.slice(write.tag + 1)) checkOrder(write, later);
    checkNotLost(write, world, failedTags);
    assert(!write.paths.some((path) => path.includes('-')), `draft: ${nameOf(write)} was sent to ${write.paths}`);
    assert(!write.mustNotArrive || !write.paths.length, `discarded: ${nameOf(write)} was sent all the same`);
    assert(write.page.isDead || !write.mutation.isPending, `stuck: the mutation of ${nameOf(write)} is pending`);
  }
  for (const page of browser.pages) {
    const pending = page.writes().filter(({ status }) => status !== 'failed');
    assert.deepEqual(pending, [], `stuck: ${pending.map(({ data, status }) => `${data.tag} is ${status}`)}`);
  }
  assert.deepEqual(lastPage.list(), db.tasks, 'shown: the last page differs from the server');
}
