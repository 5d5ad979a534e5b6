// The time to store, restore and send 1,000 and 10,000 writes, in Chromium and on a profile on the disk. The server is a
// function in the page, so that no network hides how the outbox scales.

import { accessSync, constants, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { printTable } from './table.mjs';

const COUNTS = [1000, 10_000];
const WORKLOADS = { creates: 'creates in one list', edits: 'edits of one record' };

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

const folders = process.env.PATH.split(delimiter);
const candidates = ['chromium', 'google-chrome'].flatMap((name) => folders.map((folder) => join(folder, name)));
const executablePath = process.env.CHROME_PATH || candidates.find(isProgram);
if (!executablePath) {
  console.log('The outbox is not measured: put Chromium on PATH, or set CHROME_PATH.\n');
  process.exit();
}

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('outbox-page.mjs', import.meta.url))],
  define: { 'process.env.NODE_ENV': '"production"' },
  // Any `paths` of a tsconfig would lead to the source instead of the build.
  tsconfigRaw: {},
  bundle: true,
  write: false,
});
const html = `<!doctype html><script>${outputFiles[0].text}</script>`;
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
