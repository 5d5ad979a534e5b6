// Run by memory.test.ts, with a small heap: reads one of its server's paths, and prints how that went.

import { openapi, sizeLimit, stream } from 'keyweave';

const [url, path] = process.argv.slice(2);
const { get } = openapi(url, { middleware: [sizeLimit(10_000_000)] })[path];
const heaps = [];
let count = 0;

try {
  if (path === 'body') await get();
  for await (const { data } of stream(get)) {
    count += data.one;
    if (count % 250_000) continue;
    globalThis.gc();
    if (heaps.push(process.memoryUsage().heapUsed) === 4) break;
  }
  console.log(JSON.stringify({ count, growth: heaps.at(-1) - heaps[0] }));
} catch (error) {
  console.log(JSON.stringify({ error: `${error}` }));
}
