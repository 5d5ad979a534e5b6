import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = fileURLToPath(new URL('.', import.meta.url));

/** Bundles source into a function that runs it anew with the given globals, and gives its exports. */
async function compile(contents, options) {
  const stdin = { contents, resolveDir: here };
  const { outputFiles } = await build({ stdin, bundle: true, write: false, globalName: 'exported', ...options });
  let run;
  return (globals) => {
    run ??= new Function(...Object.keys(globals), `${outputFiles[0].text}\nreturn exported;`);
    return run(...Object.values(globals));
  };
}

/** IndexedDB, with its tasks in the hands of a global `postTask`. */
export const loadIndexedDB = await compile(`export { IDBFactory, IDBKeyRange } from 'fake-indexeddb';`, {
  define: { 'globalThis.setImmediate': 'postTask' },
});

/** Has a function of `core/` start with `code`. */
function plant([file, name, code]) {
  async function load({ path }) {
    const source = await readFile(path, 'utf8');
    const start = new RegExp(`function ${name}\\([^]*?\\): .* \\{\\n`);
    if (!start.test(source)) throw new Error(`${file} has no function ${name}.`);
    return { contents: source.replace(start, (head) => `${head}${code};\n`), loader: 'ts' };
  }
  return { name: 'plant', setup: (bundler) => bundler.onLoad({ filter: new RegExp(`${file}$`) }, load) };
}

/** All that a page loads. Each page has its own copy, with its own clock. */
export function compilePage(fault?) {
  const contents = `
    export { dehydrate, MutationObserver, onlineManager, QueryClient, QueryObserver } from '@tanstack/query-core';
    export { collection, createOutbox, effect, openapi, openapiFromTable } from '../../../../core/index.ts';
    export { apiMutation } from '../../../../core/cache/index.ts';`;
  const define = { 'globalThis.navigator': 'navigator', 'process.env.NODE_ENV': '"production"' };
  return compile(contents, { define, plugins: fault ? [plant(fault)] : [] });
}
