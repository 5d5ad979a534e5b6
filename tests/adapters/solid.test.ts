import { ErrorBoundary, Suspense } from 'solid-js';
import { insert, render } from 'solid-js/web';
import { queryContract } from './contract/queries';
import { signalContract } from './contract/signals';
import { solidHarness } from './contract/solid-harness';

const harness = solidHarness({ name: 'Solid 1', render, insert, Suspense, ErrorBoundary });

signalContract(harness);
queryContract(harness);
