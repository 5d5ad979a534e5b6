import { testSuite, type ReactiveFramework } from 'reactive-framework-test-suite';
import { describe, expect, test } from 'vitest';
import { batch, computed, effect, effectScope, signal, untracked } from '../../../core/signals/index.js';

const framework: ReactiveFramework = {
  signal(initial) {
    const source = signal(initial);
    return { read: () => source.value, write: (value) => void (source.value = value) };
  },
  computed(fn) {
    const source = computed(fn);
    return { read: () => source.value };
  },
  effect,
  // The scope is left open: one case leaves behind a cleanup that always throws, and ending it would report that.
  run: (fn) => void effectScope(fn),
  batch,
  untracked,
};

// A case that wants to be skipped throws, and so fails here.
for (const { section, cases, type } of testSuite) {
  describe(type ? `${section} (any answer is valid)` : section, () => {
    for (const [name, run] of Object.entries(cases)) test(name, () => framework.run(() => run(framework)));
  });
}

test('the suite has 163 cases besides those where any answer is valid', () => {
  const judged = testSuite.filter(({ type }) => !type).flatMap(({ cases }) => Object.keys(cases));
  expect(judged).toHaveLength(163);
});
