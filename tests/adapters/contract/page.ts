import { afterEach, beforeEach, expect, onTestFinished, vi } from 'vitest';

// A harness gives the contract one framework:
//   state(value)                  the framework's own state, as [get, set]
//   derive(compute)               its cached value, as a getter
//   render(element, components)   mounts components, each a setup function that returns a view: `() => text`
//   query, infinite, mutation     our hooks, with results whose fields read as plain values
//   stockQuery, stockMutation     TanStack's own, likewise
//   rows(list, keyOf, textOf)     a view of one <li> for each record, keyed as the manual says for that framework

export const eventually = (read) => expect.poll(read, { timeout: 10_000, interval: 5 });

/** Mounts components for the length of a test. `history` has each text that any of their views produced. */
export function mount(harness, setups, options = {}) {
  const element = document.createElement('div');
  const history = [];
  const record = (view) => () => {
    const text = `${view()}`;
    if (text !== history.at(-1)) history.push(text);
    return text;
  };
  const components = [setups].flat().map((setup) => () => {
    const view = setup();
    return view.then ? view.then(record) : record(view);
  });
  let end = harness.render(element, components, options);
  const unmount = () => {
    end?.();
    end = undefined;
  };
  onTestFinished(unmount);
  return {
    history,
    unmount,
    text: () => element.textContent,
    shows: (text) => eventually(() => element.textContent).toBe(text),
  };
}

/** Fails any test during which a framework warns. */
export function forbidWarnings() {
  let spies;
  beforeEach(() => void (spies = ['warn', 'error'].map((level) => vi.spyOn(console, level))));
  afterEach(() => {
    const calls = spies.flatMap((spy) => spy.mock.calls);
    vi.restoreAllMocks();
    expect(calls).toEqual([]);
  });
}
