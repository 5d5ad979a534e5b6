import { createComponent, createMemo, createResource, ErrorBoundary, For, startTransition, Suspense } from 'solid-js';
import { insert, render } from 'solid-js/web';
import { collectionContract } from './contract/collections';
import { getterContract } from './contract/getters';
import { queryContract } from './contract/queries';
import { recipeContract } from './contract/recipes';
import { signalContract } from './contract/signals';
import { solidHarness } from './contract/solid-harness';
import { streamContract } from './contract/streams';
import { transitionContract } from './contract/transitions';

function keyed(list, keyOf, renderRow) {
  const byKey = createMemo(() => new Map(list().map((record) => [keyOf(record), record])));
  return createComponent(For, {
    get each() {
      return [...byKey().keys()];
    },
    children: (key) => renderRow(() => byKey().get(key)),
  });
}

const harness = solidHarness({ name: 'Solid 1', render, insert, Suspense, ErrorBoundary, keyed });

signalContract(harness);
queryContract(harness);
getterContract(harness);
collectionContract(harness);
recipeContract(harness);
streamContract(harness);
transitionContract(harness, {
  useSlow: (source, load) => createResource(source, load)[0],
  transition: startTransition,
});
