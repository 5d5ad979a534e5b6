import fc from 'fast-check';
import { expect, test } from 'vitest';
import { afterVerdict, approved, UNSENT, verdictOn, whenDue } from '../../../core/outbox/verdict';

const DAY = 24 * 3_600_000;
const plain = { isIdempotent: false, isRemoval: false, sendsKey: false, now: 1000 };
const keyed = { ...plain, sendsKey: true };
const merge = { ...plain, isIdempotent: true };
const removal = { ...merge, isRemoval: true };

const onFirst = (outcome, circumstances) => verdictOn(outcome, whenDue(UNSENT, circumstances), circumstances);
const afterLoss = (circumstances) =>
  afterVerdict(onFirst('lost', circumstances), whenDue(UNSENT, circumstances), circumstances.now);
const onRepeat = (outcome, circumstances) =>
  verdictOn(outcome, whenDue(afterLoss(circumstances), circumstances), circumstances);

test.each(['lost', 500, 502, 504])(
  '%s is repeated under a key or for a merge or removal, and else unsure',
  (outcome) => {
    const verdicts = [keyed, merge, removal, plain].map((circumstances) => onFirst(outcome, circumstances));
    expect(verdicts).toEqual(['repeat', 'repeat', 'repeat', 'unsure']);
  },
);

test('408, 429 and 503 are waited out, 401 waits for a sign-in, and every other status is a refusal', () => {
  const statuses = Array.from({ length: 300 }, (_, index) => 300 + index);
  const giving = (verdict) => statuses.filter((status) => onFirst(status, keyed) === verdict);
  expect([giving('wait'), giving('sign-in'), giving('repeat')]).toEqual([[408, 429, 503], [401], [500, 502, 504]]);
  expect(giving('failed')).toHaveLength(300 - 7);
});

test('only for a removal is 404 success', () => {
  expect([onFirst(404, removal), onFirst(404, merge), onFirst(410, removal)]).toEqual(['done', 'failed', 'failed']);
});

test('409 is waited out only as the answer to a repeat under its key', () => {
  expect([onRepeat(409, keyed), onFirst(409, keyed), onRepeat(409, merge)]).toEqual(['wait', 'failed', 'failed']);
});

test('an error on this side fails a write, unless an earlier attempt may have arrived', () => {
  expect([onFirst('stopped', keyed), onRepeat('stopped', keyed)]).toEqual(['failed', 'unsure']);
});

test('a key is trusted for 24 hours from the first attempt that may have arrived', () => {
  const at = (elapsed) => ({ ...keyed, now: keyed.now + elapsed });
  const repeated = whenDue(afterLoss(keyed), at(DAY - 1));
  expect(repeated).toMatchObject({ status: 'sending', attempts: 2 });
  expect(verdictOn('lost', repeated, at(DAY))).toBe('unsure');
  expect(whenDue(afterLoss(keyed), at(DAY))).toMatchObject({ status: 'unsure', attempts: 1 });

  const turnedAway = afterVerdict('wait', whenDue(UNSENT, keyed), 0);
  expect(verdictOn('lost', whenDue(turnedAway, at(2 * DAY)), at(2 * DAY))).toBe('repeat');
});

test('a key is not trusted if the header is added, or removed, between two attempts', () => {
  expect(whenDue(afterLoss(keyed), plain).status).toBe('unsure');
  expect(verdictOn('lost', whenDue(approved(afterLoss(plain)), keyed), keyed)).toBe('unsure');
});

test('a write waits for the end of its pause, or after a 401 for no time', () => {
  const sending = whenDue(UNSENT, plain);
  expect(afterVerdict('wait', sending, 5000)).toMatchObject({
    status: 'waiting',
    notBefore: 5000,
    mayHaveArrived: false,
  });
  expect(afterVerdict('sign-in', sending, 5000)).toMatchObject({ status: 'waiting', notBefore: null });
});

test("the user's leave to repeat outlasts a 503, but not an attempt that may have arrived", () => {
  const turnedAway = afterVerdict('wait', whenDue(approved(afterLoss(plain)), plain), 0);
  const sending = whenDue(turnedAway, plain);
  expect(sending.status).toBe('sending');
  expect(afterVerdict(verdictOn('lost', sending, plain), sending, 0)).toMatchObject({
    status: 'unsure',
    isApproved: false,
  });
});

test('in any history, a write that may have arrived goes again only under a trusted key or by leave', () => {
  const round = fc.record({
    outcome: fc.constantFrom('lost', 500, 503, 401, 409),
    sendsKey: fc.boolean(),
    pause: fc.constantFrom(1, DAY / 2, DAY),
  });
  const property = fc.property(fc.array(round, { maxLength: 12 }), (rounds) => {
    let [write, now, hasLeave] = [UNSENT, 0, false];
    const doubtful = [];
    for (const { outcome, sendsKey, pause } of rounds) {
      const circumstances = { ...plain, sendsKey, now: (now += pause) };
      if (write.status === 'unsure') [write, hasLeave] = [approved(write), true];
      write = whenDue(write, circumstances);
      if (write.status === 'unsure') continue;

      const isRecognised = (earlier) => sendsKey && earlier.sendsKey && now - earlier.now < DAY;
      expect(hasLeave || doubtful.every(isRecognised)).toBe(true);
      if (outcome === 'lost' || outcome === 500) {
        doubtful.push(circumstances);
        hasLeave = false;
      }
      const verdict = verdictOn(outcome, write, circumstances);
      if (verdict === 'failed') return;
      write = afterVerdict(verdict, write, now);
    }
  });
  fc.assert(property, { seed: 15, numRuns: 2000 });
});
