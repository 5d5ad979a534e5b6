import { createResource, ErrorBoundary, startTransition, Suspense } from 'solid-js';
import { insert, render } from 'solid-js/web';
import { getterContract } from './contract/getters';
import { queryContract } from './contract/queries';
import { recipeContract } from './contract/recipes';
import { signalContract } from './contract/signals';
import { solidHarness } from './contract/solid-harness';
import { streamContract } from './contract/streams';
import { transitionContract } from './contract/transitions';

const harness = solidHarness({ name: 'Solid 1', render, insert, Suspense, ErrorBoundary });

signalContract(harness);
queryContract(harness);
getterContract(harness);
recipeContract(harness);
streamContract(harness);
transitionContract(harness, {
  useSlow: (source, load) => createResource(source, load)[0],
  transition: startTransition,
});
