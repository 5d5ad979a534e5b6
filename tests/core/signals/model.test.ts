import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batch, computed, effect, signal, type ReadonlySignal } from '../../../core/signals/index.js';

const SIGNALS = 4;
const COMPUTEDS = 8;
const NODES = SIGNALS + COMPUTEDS;
const settings = { seed: 2718, numRuns: 1500 };

/** Reads `test`, then one of two lists of nodes, and adds them up. Results are small, so many come out equal. */
interface Formula {
  test: number;
  even: number[];
  odd: number[];
}
type Read = (node: number) => number;
type Access = { write: number; value: number } | { read: number };
type Step = Access | { batch: Access[] } | { watch: Formula } | { stop: number };

const apply = ({ test, even, odd }: Formula, read: Read): number =>
  (read(test) % 2 ? odd : even).reduce((sum, node) => sum + read(node), 0) % 3;

function formulaOver(count: number): fc.Arbitrary<Formula> {
  const node = fc.nat(count - 1);
  const list = fc.array(node, { maxLength: 3 });
  return fc.record({ test: node, even: list, odd: list });
}

const write = fc.record({ write: fc.nat(SIGNALS - 1), value: fc.nat(2) });
const access = fc.oneof(write, write, fc.record({ read: fc.nat(NODES - 1) }));
const steps: fc.Arbitrary<Step[]> = fc.array(
  fc.oneof(
    access,
    access,
    fc.record({ batch: fc.array(access, { maxLength: 8 }) }),
    fc.record({ watch: formulaOver(NODES) }),
    fc.record({ stop: fc.nat(5) }),
  ),
  { maxLength: 40, size: 'max' },
);
const graph = (reach: (index: number) => number) =>
  fc.tuple(...Array.from({ length: COMPUTEDS }, (_, index) => formulaOver(reach(index))));

/** The naive model: it caches nothing. A cycle gives NaN, and `visit` hears of each node on the way. */
function recompute(formulas: Formula[], values: number[], node: number, visit?: (node: number) => void): number {
  const evaluate = (index: number, path: number[]): number => {
    visit?.(index);
    if (index < SIGNALS) return values[index]!;
    if (path.includes(index)) throw new RangeError();
    return apply(formulas[index - SIGNALS]!, (next) => evaluate(next, [...path, index]));
  };
  try {
    return evaluate(node, []);
  } catch {
    return NaN;
  }
}

function same(actual: unknown, expected: unknown, what: string): void {
  if (!Object.is(actual, expected)) expect(actual, what).toBe(expected);
}

/** Plays the steps on a real graph and on the model. With `exact`, a needless run fails too. */
function compare(formulas: Formula[], script: Step[], exact: boolean): void {
  const values = Array<number>(SIGNALS).fill(0);
  const model: Read = (node) => recompute(formulas, values, node);
  const watchCounts = Array<number>(SIGNALS).fill(0);
  /** How often each node has changed in a way that a reader could have seen. */
  const changes = Array<number>(NODES).fill(0);
  const needless: number[] = [];

  const signals = values.map((value, node) =>
    signal(value, { watched: () => watchCounts[node]!++, unwatched: () => watchCounts[node]!-- }),
  );
  const nodes: ReadonlySignal<number>[] = [...signals];
  for (const formula of formulas) {
    const self = nodes.length;
    let inputs: [node: number, changes: number][] | undefined;
    let previous: number | undefined;
    const run = (): number => {
      if (inputs?.every(([node, count]) => changes[node] === count)) needless.push(self);
      inputs = [];
      const result = apply(formula, (node) => {
        const { value } = nodes[node]!;
        inputs!.push([node, changes[node]!]);
        return value;
      });
      if (result !== previous) changes[self]!++;
      return (previous = result);
    };
    nodes.push(computed(run));
  }

  const read: Read = (node) => {
    try {
      return nodes[node]!.value;
    } catch (error) {
      if (!String(error).includes('cycle')) throw error;
      return NaN;
    }
  };

  const watchers: { seen: [node: number, value: number][]; runs: number; stop?: () => void }[] = [];
  function watch(formula: Formula): void {
    const watcher: (typeof watchers)[number] = { seen: [], runs: 0 };
    watcher.stop = effect(() => {
      watcher.runs++;
      watcher.seen = [];
      apply(formula, (node) => {
        const value = read(node);
        same(value, model(node), 'what an effect reads');
        watcher.seen.push([node, value]);
        return value;
      });
    });
    watchers.push(watcher);
  }

  function perform(accesses: Access[], wrap: (fn: () => void) => void): void {
    const initial = [...values];
    let visible = initial;
    const publish = (): void => {
      values.forEach((value, node) => (changes[node]! += Number(value !== visible[node])));
      visible = [...values];
    };
    wrap(() => {
      for (const step of accesses) {
        if ('read' in step) {
          publish();
          same(read(step.read), model(step.read), 'a direct read');
        } else {
          // Only a return to the value from before the batch is free. One to a value read in mid-batch is a change.
          const readInMidBatch = visible[step.write] !== initial[step.write];
          if (readInMidBatch && step.value !== values[step.write]) changes[step.write]!++;
          values[step.write] = step.value;
          if (wrap !== batch) publish();
          signals[step.write]!.value = step.value;
        }
      }
      publish();
    });
  }

  for (const step of script) {
    const before = watchers.map((watcher) => ({ watcher, ...watcher }));
    if ('watch' in step) watch(step.watch);
    else if ('stop' in step) watchers.splice(step.stop, 1)[0]?.stop!();
    else if ('batch' in step) perform(step.batch, batch);
    else perform([step], (fn) => fn());

    const reached = new Set<number>();
    for (const [node, value] of watchers.flatMap(({ seen }) => seen)) {
      const expected = recompute(formulas, values, node, (visited) => reached.add(visited));
      same(value, expected, 'what an effect saw last');
    }
    watchCounts.forEach((count, node) => same(count, Number(reached.has(node)), 'watched minus unwatched'));
    if (!exact) continue;
    same(needless[0], undefined, 'a computed that ran for nothing');
    for (const { watcher, seen, runs } of before) {
      same(watcher.runs - runs, Number(seen.some(([node, value]) => model(node) !== value)), 'runs of an effect');
    }
  }
}

test('random dynamic graphs give the values of a model that recomputes everything, with no needless run', () => {
  const acyclic = graph((index) => SIGNALS + index);
  fc.assert(
    fc.property(acyclic, steps, (formulas, script) => compare(formulas, script, true)),
    settings,
  );
});

test('random graphs whose cycles come and go fail and recover exactly when the model does', () => {
  const cyclic = graph((index) => Math.min(SIGNALS + index + 3, NODES));
  fc.assert(
    fc.property(cyclic, steps, (formulas, script) => compare(formulas, script, false)),
    settings,
  );
});
