// What each part adds to an app's bundle.

import { bundle } from './bundle.mjs';
import { parts } from './parts.mjs';
import { printTable } from './table.mjs';

const sizeOf = async (entry) => (await bundle(entry)).bytes.toLocaleString('en');

const rows = [];
for (const [name, { entry, peers = {} }] of Object.entries(parts)) {
  const others = await Promise.all(Object.entries(peers).map(async ([peer, code]) => `${peer} ${await sizeOf(code)}`));
  rows.push([name, await sizeOf(entry), others.join(', ')]);
}
printTable('Bytes, minified and gzipped:', ['import', 'keyweave', 'peers'], rows);
