import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serve } from '../../support/server';
import { EVENTS, flood, LINES, open } from './feeds';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'keyweave-'));
const outfile = join(folder, 'small-heap.mjs');

beforeAll(async () => {
  const alias = { keyweave: path('../../../core/index.ts') };
  await build({ entryPoints: [path('small-heap.mjs')], alias, outfile, bundle: true, format: 'esm' });
});
afterAll(() => rmSync(folder, { recursive: true }));

/** Reads `start`, followed by `piece` for ever, under a heap of 128 MB. */
async function readEndless(name, type, start, piece) {
  const { url } = await serve((_, response) => flood(open(response, start, type), piece.repeat(64_000 / piece.length)));
  const flags = ['--max-old-space-size=128', '--expose-gc'];
  return JSON.parse((await promisify(execFile)(process.execPath, [...flags, outfile, url, name])).stdout);
}

test.each([
  ['line of an event', EVENTS, 'data: ', 'x'],
  ['JSON line', LINES, '"', '€'],
  ['event of short lines', EVENTS, '', 'data:abc\n'],
])('an endless %s is refused at the default limit', async (_, type, start, piece) => {
  const { error } = await readEndless('feed', type, start, piece);
  expect(error).toMatch(/^ParseError: .* 16777216 characters/);
});

test('an endless body is refused by sizeLimit', async () => {
  expect((await readEndless('body', 'application/json', '"', 'x')).error).toMatch(/^ParseError: .* 10000000 bytes/);
});

test('a million events pass with flat memory', async () => {
  const { count, growth } = await readEndless('feed', EVENTS, '', 'id: 1\ndata: {"one":1}\n\n');
  expect(count).toBe(1_000_000);
  expect(growth).toBeLessThan(2_000_000);
});
