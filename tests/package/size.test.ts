import { expect, test } from 'vitest';
import { bundle } from '../bench/bundle.mjs';
import { parts } from '../bench/parts.mjs';

test.each(Object.entries(parts))('%s stays within its budget', async (_, { entry, target, ceiling = target }) => {
  expect((await bundle(entry)).bytes).toBeLessThanOrEqual(ceiling);
});

/** The folders of the build that an entry takes code from, two levels deep: `core/client`. */
async function foldersOf(entry) {
  const { files } = await bundle(entry);
  return [...new Set(files.map((file) => /dist\/(\w+\/\w+)\//.exec(file)?.[1] ?? file))].sort();
}

test.each([
  ['signal, computed, effect, effectScope, batch, untracked', ['core/signals']],
  ['createBuilder', ['core/keys', 'core/values']],
  ['papi, openapi, shape, retry, timeout, bearer, isHttpError', ['core/client', 'core/keys', 'core/values']],
  ['apiMutation, apiInfiniteQuery, retryTransient', ['core/cache', 'core/keys', 'core/values']],
])('importing %s brings in %j alone', async (names, folders) => {
  expect(await foldersOf(`export { ${names} } from 'keyweave';`)).toEqual(folders);
});

test('`openapi` brings in no middleware, definition or key builder', async () => {
  const { files } = await bundle(`export { openapi } from 'keyweave';`);
  expect(files.filter((file) => /middleware|definition|builder/.test(file))).toEqual([]);
});

test.each(['vue', 'solid'])('keyweave/%s brings in signals alone', async (name) => {
  expect(await foldersOf(`export * from 'keyweave/${name}';`)).toEqual([
    `adapters/${name}`,
    'core/signals',
    `dist/${name}.js`,
  ]);
});

test.each(['vue', 'solid'])('keyweave/%s-query brings in neither the client nor signals to make', async (name) => {
  const { files } = await bundle(`export * from 'keyweave/${name}-query';`);
  expect(files.filter((file) => /core\/(client\/|signals\/(readable|signal|computed|effect)\.)/.test(file))).toEqual(
    [],
  );
});
