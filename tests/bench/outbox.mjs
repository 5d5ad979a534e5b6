// The time to store, restore and send 1,000 and 10,000 writes, in Chromium and on a profile on the disk. The server is a
// function in the page, so that no network hides how the outbox scales.

import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { bundlePage } from '../support/bundle-page.mjs';
import { chromiumPath as executablePath } from '../support/chromium-path.mjs';
import { printTable } from './table.mjs';

const COUNTS = [1000, 10_000];
const WORKLOADS = { creates: 'creates in one list', edits: 'edits of one record' };

if (!executablePath) {
  console.log('The outbox is not measured: put Chromium on PATH, or set CHROME_PATH.\n');
  process.exit();
}

const html = await bundlePage(new URL('outbox-page.mjs', import.meta.url));
const server = createServer((_, response) => response.setHeader('content-type', 'text/html').end(html));
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));

/** Milliseconds for each phase, in a new profile. */
async function measure(workload, count) {
  const profile = mkdtempSync(join(tmpdir(), 'keyweave-outbox-'));
  const args = ['--disable-background-networking', '--disable-component-update'];
  const context = await chromium.launchPersistentContext(profile, { executablePath, args });
  try {
    const page = await context.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}`);
    const store = await page.evaluate(`store('${workload}', ${count})`);
    await page.reload();
    return { store, ...(await page.evaluate(`restoreAndSend(${count})`)) };
  } finally {
    await context.close();
    rmSync(profile, { recursive: true, force: true });
  }
}

const rows = [];
for (const [workload, name] of Object.entries(WORKLOADS)) {
  const few = await measure(workload, COUNTS[0]);
  const many = await measure(workload, COUNTS[1]);
  const seconds = (ms) => (ms / 1000).toFixed(2);
  for (const phase of Object.keys(few)) {
    rows.push([`${name}: ${phase}`, seconds(few[phase]), seconds(many[phase]), (many[phase] / few[phase]).toFixed(1)]);
  }
}
server.close();

printTable(
  'Seconds for waiting writes',
  ['writes', ...COUNTS.map((count) => count.toLocaleString('en')), 'ratio'],
  rows,
);
