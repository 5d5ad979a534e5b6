// A collection over a large, real document, with no annotation but the slugs'.
import type { components, paths } from '@octokit/openapi-types';
import { QueryClient } from '@tanstack/query-core';
import { collection, openapi } from 'keyweave';

declare const blank: components['schemas']['issue'];

const github = openapi<paths>('https://api.github.com');
const issuesOf = (owner: string, name: string) => github.repos(owner)(name).issues;

export const issues = collection(new QueryClient(), (owner: string, name: string) => issuesOf(owner, name).get, {
  id: 'number',
  matches: (issue, { state = 'open' }) => state === 'all' || state === issue.state,
})
  .createdBy(
    (owner: string, name: string) => issuesOf(owner, name).post,
    (data, number) => ({ ...blank, number, title: `${data.title}` }),
  )
  .shownIn(github.user.issues.get);
