import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../checkout.js';
import { APP_PAGES } from './app-pages.js';

const BLOCK = /^```(\w*)\n([^]*?)^```$/gm;
/** A block's first line: `// app/data.ts`, or `<!-- app/app.vue -->`. */
const FILE_NAME = /^(?:\/\/|<!--) (\S+)(?: -->)?\n/;

const read = (...path: string[]) => readFileSync(join(root, ...path), 'utf8').replaceAll('\r\n', '\n');

test.each(APP_PAGES)('each block of docs/%s.md is a whole file of the tested app', (name) => {
  const blocks = [...read('docs', `${name}.md`).matchAll(BLOCK)].filter(([, language]) => language !== 'sh');
  expect(blocks).not.toEqual([]);
  for (const [, , code] of blocks) {
    expect(code).toMatch(FILE_NAME);
    const [firstLine, file] = FILE_NAME.exec(code!)!;
    expect(code!.slice(firstLine.length), file).toBe(read('examples', name, file!));
  }
});
