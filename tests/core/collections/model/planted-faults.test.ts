import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import * as beneath from '../../../../core/cache/writes/beneath.js';
import * as realIds from '../../../../core/collections/drafts/real-ids.js';
import * as pushes from '../../../../core/collections/pushes.js';
import * as membership from '../../../../core/collections/views/membership.js';
import * as reads from '../../../../core/collections/views/reads.js';
import * as queue from '../../../../core/collections/writes/queue.js';
import * as refetchDue from '../../../../core/collections/writes/refetch-due.js';
import { run } from './run';
import { scenario } from './steps';

// The model is only worth its faults found. Each of these takes one mechanism out of the source.

const faults = {
  'writes do not wait for their turn': [queue, 'obstacleOf', () => undefined],
  'no read waits for an answer': [reads, 'guardRead', async (store, entry, read) => read()],
  'no push waits for a create': [pushes, 'receivePush', pushes.applyPush],
  "requests keep a draft's id": [realIds, 'requestWithRealIds', (drafts, request) => request],
  'a confirmed write does not reach the bases': [beneath, 'changeBase', () => {}],
  'no record leaves a list': [membership, 'leaves', () => false],
  'no record joins a list': [membership, 'joins', () => false],
  'nothing is refetched': [refetchDue, 'dueForRefetch', () => []],
};

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test.each(Object.entries(faults))('the model notices if %s', async (_, [module, name, fault]) => {
  vi.spyOn(module, name).mockImplementation(fault);
  const result = await fc.check(fc.asyncProperty(scenario, run), { seed: 13, numRuns: 300, endOnFailure: true });
  expect(result.errorInstance).toMatchObject({ name: 'AssertionError' });
});
