import { expect, test } from 'vitest';
import { compilePage } from '../simulation/bundles';
import { randomRun } from './runs';

// The model is only worth its faults found. Each of these has one function of the source start with other code.

const faults = {
  'no write waits for its turn': {
    plant: ['writes/queue.ts', 'obstacleOf', 'return undefined'],
    finding: 'reordered',
  },
  'restored writes are ordered backwards': {
    plant: ['outbox/replay.ts', 'plan', 'if (order < 1) order = 1 - order'],
    finding: 'reordered',
  },
  'each attempt has a new key': {
    plant: ['outbox/send.ts', 'send', 'key = `${Math.random()}`'],
    finding: 'twice',
    world: { hasHeader: true },
  },
  'any write is repeated': {
    plant: ['outbox/verdict.ts', 'canRepeat', 'return true'],
    finding: 'twice',
    world: { hasHeader: false },
  },
  'a write is not marked before it is sent': {
    plant: ['outbox/changes.ts', 'save', "if (changed.status === 'sending') return adopt(outbox, item, changed), true"],
    finding: 'twice',
    world: { hasHeader: false },
  },
  'a broken seal goes unnoticed': {
    plant: ['outbox/database.ts', 'checkSeal', 'return record'],
    finding: 'twice',
    world: { hasHeader: false, mayFillUp: true },
  },
  "a dead page's attempt counts as answered": {
    plant: ['outbox/attempt.ts', 'takeOver', 'return remove(outbox, [item], { answer: {} })'],
    finding: 'lost',
  },
  'no real id is stored': {
    plant: ['outbox/changes.ts', 'realIdIn', 'return undefined'],
    finding: 'unfounded',
    world: { mayFillUp: false },
  },
};

test.each(Object.entries(faults))('the model notices if %s', { timeout: 180_000 }, async (_, fault) => {
  const loadPage = await compilePage(fault.plant);
  const findings = [];
  for (let seed = 0; seed < 300 && !findings.includes(fault.finding); seed++) {
    await randomRun(loadPage, seed, fault.world).catch(({ message }) => findings.push(message.split(':')[0]));
  }
  expect(findings).toContain(fault.finding);
});
