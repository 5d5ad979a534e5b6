import type { components, paths } from '@octokit/openapi-types';
import { isHttpError, openapi } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { errorOf } from './error-of.js';

type Schemas = components['schemas'];

const github = openapi<paths>('https://api.github.com');
const repo = github.repos('octocat')('hello');

test("GitHub's reads and writes are typed", async () => {
  expectTypeOf(await repo.get()).toEqualTypeOf<Schemas['full-repository']>();
  expectTypeOf(await repo.issues.get({ query: { state: 'open' } })).toEqualTypeOf<Schemas['issue'][]>();
  expectTypeOf(await repo.issues.post({ data: { title: 'Bug' } })).toEqualTypeOf<Schemas['issue']>();
  expectTypeOf(await repo.issues.comments(1).delete()).toBeUndefined();
  expectTypeOf(await github.markdown.post({ data: { text: '' }, parse: 'text' })).toEqualTypeOf<string>();
  const comparison = await github
    .$path('/repos/{owner}/{repo}/compare/{basehead}', { owner: 'a', repo: 'b', basehead: 'main...next' })
    .get();
  expectTypeOf(comparison).toEqualTypeOf<Schemas['commit-comparison']>();
});

test('slugs that GitHub names in several ways merge', async () => {
  expectTypeOf(await repo.commits('main').get()).toEqualTypeOf<Schemas['commit']>();
  expectTypeOf(await repo.commits('main').comments.get()).toEqualTypeOf<Schemas['commit-comment'][]>();
  expectTypeOf(await repo.generate.post({ data: { name: 'copy' } })).toEqualTypeOf<Schemas['full-repository']>();
});

test("GitHub's errors are typed by status", () => {
  const error = errorOf(repo.issues.post.$mutation({ data: { title: 'Bug' } }));
  if (isHttpError(error, 422)) expectTypeOf(error.body).toEqualTypeOf<Schemas['validation-error']>();
});

test('misuse is refused', () => {
  // @ts-expect-error -- a number
  repo.issues('first');
  // @ts-expect-error -- not in the enum
  repo.issues.get({ query: { state: 'opne' } });
  // @ts-expect-error -- the title is required
  repo.issues.post({ data: {} });
  // @ts-expect-error -- the response is HTML
  github.markdown.post({ data: { text: '' } });
});
