import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { callersOf } from './loaded-peers';

const { peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

// This file runs in both projects: the cache's, in plain Node, and the adapters', in a DOM.
const inNode = [['query-core', '5.100.0']];
// There is no solid-query 5.100.0.
const inDom = [...inNode, ['vue-query', '5.100.0'], ['solid-query', '5.100.1']];

test.each(globalThis.document ? inDom : inNode)(
  'the suites run on %s %s, the lowest that package.json allows',
  (name, version) => {
    expect(peerDependencies[`@tanstack/${name}`]).toMatch(/^\^5\.100\.0\b/);
    expect(callersOf[name]()).toEqual({ 'query-core': version, [name]: version });
  },
);
