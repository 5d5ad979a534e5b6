import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { readJson, root } from './checkout.js';
import { run } from './run.js';

const signals = 'useSignal useSignalEffect toSignal signal computed';
const hooks = 'useApiQuery useApiInfiniteQuery useApiMutation';

const entries = [
  {
    entry: 'keyweave',
    imports: [],
    names: `papi openapi openapiFromTable shape $slug $GET $POST $PUT $PATCH $DELETE $HEAD $OPTIONS $response $error $queryOpt $queryReq
      $bodyOpt $bodyReq $responseAltQuery $responseAltBody retry timeout bearer ApiError HttpError NetworkError
      ParseError ValidationError isHttpError createBuilder apiMutation apiInfiniteQuery retryTransient signal computed
      effect effectScope batch untracked collection receive stream streamQuery progress sizeLimit createOutbox`,
  },
  {
    entry: 'keyweave/query',
    imports: ['@tanstack/query-core'],
    names: 'querySignal infiniteQuerySignal mutationSignal',
  },
  { entry: 'keyweave/vue', imports: ['vue'], names: signals },
  { entry: 'keyweave/vue-query', imports: ['@tanstack/vue-query', 'vue'], names: hooks },
  { entry: 'keyweave/solid', imports: ['solid-js'], names: signals },
  { entry: 'keyweave/solid-query', imports: ['@tanstack/solid-query', 'solid-js'], names: hooks },
];

/** Runs a module in plain Node, where `keyweave` is the built package, and gives the value of `result`. */
async function evaluate(source: string): Promise<unknown> {
  const program = `${source}; console.log(JSON.stringify(result)); process.exit()`;
  return JSON.parse((await run(process.execPath, ['--input-type=module', '--eval', program], root)).stdout);
}

/** The built files that some entries load, and the packages that those import. */
async function load(...names: string[]) {
  const { metafile, outputFiles } = await build({
    entryPoints: names.map((name) => `dist/${name.split('/')[1] ?? 'index'}.js`),
    absWorkingDir: root,
    bundle: true,
    format: 'esm',
    splitting: true,
    outdir: 'unwritten',
    packages: 'external',
    metafile: true,
    write: false,
  });
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
  const packages = imports.filter(({ path, external }) => external && !path.startsWith('.')).map(({ path }) => path);
  return { packages: [...new Set(packages)].sort(), code: outputFiles.map((file) => file.text).join('\n') };
}

test('the package has six entries, no dependency and no side effect', () => {
  const manifest = readJson<Record<string, object>>(root, 'package.json');
  expect(Object.keys(manifest.exports!)).toEqual(entries.map(({ entry }) => entry.replace('keyweave', '.')));
  expect(manifest).toMatchObject({ type: 'module', sideEffects: false });
  expect(manifest).not.toHaveProperty('dependencies');
});

test.each(entries)('$entry exports exactly its public names', async ({ entry, names }) => {
  expect(await evaluate(`const result = Object.keys(await import('${entry}'))`)).toEqual(names.split(/\s+/).sort());
});

test.each(entries)('$entry imports only its own framework', async ({ entry, imports }) => {
  expect((await load(entry)).packages).toEqual(imports);
});

test('a signal of any entry reaches an effect of the core, which sees no half of a batch', async () => {
  const result = await evaluate(`
    import { QueryClient } from '@tanstack/query-core';
    import { batch, createBuilder, effect, signal } from 'keyweave';
    import { querySignal } from 'keyweave/query';
    import * as solid from 'keyweave/solid';
    import * as vue from 'keyweave/vue';

    const sources = [signal(0), vue.signal(0), solid.signal(0)];
    const sum = vue.computed(() => sources.reduce((total, source) => total + source.value, 0));
    const store = createBuilder({ echo: (value) => value });
    const query = querySignal(new QueryClient(), () => store.echo.$query(sum.value), () => ({ initialData: sum.value }));
    const result = [];
    effect(() => result.push(query.value.data));
    batch(() => sources.forEach((source) => source.value++))`);
  expect([...new Set(result as number[])]).toEqual([0, 3]);
});

test('all entries together load no more of the signal graph or the cache layer than the core alone', async () => {
  const [core, all] = await Promise.all([load('keyweave'), load(...entries.map(({ entry }) => entry))]);
  // Strings survive a build, and a second copy would bring its own.
  for (const message of ['"Signal"', 'must not be async']) {
    expect(core.code.split(message)).toHaveLength(2);
    expect(all.code.split(message)).toHaveLength(2);
  }
});
