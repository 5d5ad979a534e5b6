import { transformSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const docs = fileURLToPath(import.meta.url).replace(/tests.support.*/, 'docs');

/** Runs the first `ts` block under a heading of a page in docs/, and gives its exports. It imports from `modules`. */
export function runBlock(pageName, heading, modules) {
  const page = readFileSync(`${docs}/${pageName}.md`, 'utf8');
  const start = page.indexOf(`# ${heading}\n`);
  if (start < 0) throw new Error(`docs/${pageName}.md has no heading "${heading}".`);
  const [, source] = /```ts\n([^]*?)```/.exec(page.slice(start));
  const module = { exports: {} };
  const { code } = transformSync(source, { loader: 'ts', format: 'cjs' });
  new Function('module', 'require', code)(module, (name) => modules[name]);
  return module.exports;
}
