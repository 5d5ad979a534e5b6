import type { components, paths } from '@octokit/openapi-types';
import { QueryClient } from '@tanstack/query-core';
import { collection, isHttpError, openapi, type Collection } from 'keyweave';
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

test("GitHub's issues are a collection", () => {
  const issuesOf = (owner: string, name: string) => github.repos(owner)(name).issues;
  const blank = {} as Schemas['issue'];
  const issues = collection(new QueryClient(), (owner: string, name: string) => issuesOf(owner, name).get, {
    id: 'number',
    matches: (issue, { state = 'open' }) => state === 'all' || state === issue.state,
    position: (query) => !query.page && 'first',
  })
    .createdBy(
      (owner: string, name: string) => issuesOf(owner, name).post,
      (data, number) => ({ ...blank, number, title: `${data.title}`, body: data.body ?? null }),
    )
    .changedBy(
      (owner: string, name: string, number: number) => issuesOf(owner, name)(number).lock.put,
      (issue, data) => ({ ...issue, locked: true, active_lock_reason: data?.lock_reason ?? null }),
    )
    .shownIn(github.user.issues.get)
    .shownIn(github.search.issues.get, (found) => found.items);
  expectTypeOf(issues).toEqualTypeOf<Collection<Schemas['issue'], [owner: string, name: string]>>();
  // @ts-expect-error -- those are repositories
  issues.shownIn(github.user.repos.get);
});
