import * as core from '@tanstack/query-core';
import * as solid from '@tanstack/solid-query';
import * as vue from '@tanstack/vue-query';
import { querySignal } from 'keyweave/query';
import * as solidHooks from 'keyweave/solid-query';
import * as vueHooks from 'keyweave/vue-query';
import { readFileSync } from 'node:fs';
import { createRoot } from 'solid-js';
import { effectScope } from 'vue';

const PACKAGE_IN_STACK = /(\/[^\s(]*\/node_modules\/@tanstack\/([\w-]+))\//g;

/**
 * The versions of the TanStack packages that are on the stack while `use` makes a query. A manifest alone would not
 * show what an import was resolved to.
 */
function versionsUnder(use) {
  const versions = {};
  function queryKeyHashFn() {
    for (const [, folder, name] of new Error().stack.matchAll(PACKAGE_IN_STACK)) {
      const { version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
      versions[name] = versions[name] && versions[name] !== version ? 'mixed' : version;
    }
    return 'hash';
  }
  use(() => false, { queryKeyHashFn });
  return versions;
}

/** For each TanStack package, what really runs when its adapter is given a test's `QueryClient`. */
export const callersOf = {
  'query-core': () => versionsUnder((...query) => querySignal(new core.QueryClient(), ...query).value),
  'vue-query': () =>
    versionsUnder((...query) => effectScope().run(() => vueHooks.useApiQuery(...query, new vue.QueryClient()))),
  'solid-query': () =>
    versionsUnder((...query) => createRoot(() => solidHooks.useApiQuery(...query, () => new solid.QueryClient()))),
};
