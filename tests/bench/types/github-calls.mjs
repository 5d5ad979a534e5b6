// Writes the same calls to GitHub's API for each client. Every result is used, so its type must be worked out.

const repo = '/repos/{owner}/{repo}';

/** Verb, path, a number to read from the result, and the query or the body. */
const CALLS = [
  ['get', '/user', '.id'],
  ['get', '/user/repos', '[0].id', { query: "{ sort: 'updated', per_page: 10 }" }],
  ['get', '/user/emails', '[0].email.length'],
  ['get', '/users/{username}', '.id'],
  ['get', '/users/{username}/followers', '[0].id', { query: '{ page: 2 }' }],
  ['get', '/orgs/{org}', '.id'],
  ['get', '/orgs/{org}/members', '[0].id', { query: "{ role: 'admin' }" }],
  ['get', '/orgs/{org}/teams/{team_slug}', '.id'],
  ['post', '/orgs/{org}/teams', '.id', { body: "{ name: 'core', privacy: 'closed' }" }],
  ['get', '/search/issues', '.total_count', { query: "{ q: 'bug' }" }],
  ['get', '/search/repositories', '.items[0].id', { query: "{ q: 'rest', sort: 'stars' }" }],
  ['get', '/gists/{gist_id}/comments', '[0].id'],
  ['get', '/notifications', '[0].id.length', { query: '{ all: true }' }],
  ['get', '/rate_limit', '.rate.remaining'],
  ['get', repo, '.id'],
  ['patch', repo, '.id', { body: "{ description: 'New' }" }],
  ['get', `${repo}/issues`, '[0].id', { query: "{ state: 'open', labels: 'bug' }" }],
  ['post', `${repo}/issues`, '.id', { body: "{ title: 'Bug', labels: ['bug'] }" }],
  ['get', `${repo}/issues/{issue_number}`, '.id'],
  ['patch', `${repo}/issues/{issue_number}`, '.id', { body: "{ state: 'closed' }" }],
  ['post', `${repo}/issues/{issue_number}/comments`, '.id', { body: "{ body: 'Thanks' }" }],
  ['delete', `${repo}/issues/{issue_number}/labels/{name}`, '[0].id'],
  ['get', `${repo}/pulls`, '[0].id', { query: "{ state: 'all' }" }],
  ['post', `${repo}/pulls`, '.id', { body: "{ head: 'fix', base: 'main' }" }],
  ['get', `${repo}/pulls/{pull_number}/files`, '[0].changes'],
  ['put', `${repo}/pulls/{pull_number}/merge`, '.sha.length', { body: "{ merge_method: 'squash' }" }],
  ['get', `${repo}/commits`, '[0].parents.length'],
  ['get', `${repo}/branches/{branch}`, '.name.length'],
  ['get', `${repo}/releases/latest`, '.id'],
  ['post', `${repo}/releases`, '.id', { body: "{ tag_name: 'v1' }" }],
  ['get', `${repo}/actions/runs`, '.total_count', { query: "{ status: 'failure' }" }],
  ['get', `${repo}/actions/runs/{run_id}/jobs`, '.jobs[0].id'],
];

const valueOf = (parameter) => (/_number$|^run_id$/.test(parameter) ? '1' : "'a'");
const object = (fields) => {
  const present = Object.entries(fields).filter(([, value]) => value);
  return present.length ? `{ ${present.map(([name, value]) => `${name}: ${value}`).join(', ')} }` : '';
};

/** `use` turns a result of type `any`, which would be quick to check, into an error. */
const program = (setup, data, count = CALLS.length, start = 0) => `
import type { paths } from '@octokit/openapi-types';
${setup}
declare function use<T>(value: T): 0 extends 1 & T ? unknown : T;
${CALLS.slice(start, start + count)
  .map((call, index) => `export const result${index}: number | bigint = use(${data(call)}${call[2]});`)
  .join('\n')}
`;

export const CALL_COUNT = CALLS.length;

/** Where the call stands that reads one issue. */
export const ISSUE_CALL = CALLS.findIndex(([, path]) => path.endsWith('{issue_number}'));

const KEYWEAVE = "import { openapi } from 'keyweave';\nconst api = openapi<paths>('https://api.github.com');";

export const keyweaveCalls = (count, start) =>
  program(
    KEYWEAVE,
    ([verb, path, , { query, body } = {}]) => {
      const node = path.replace(/\/\{(\w+)\}/g, (_, name) => `(${valueOf(name)})`).replaceAll('/', '.');
      return `(await api${node}.${verb}(${object({ query, data: body })}))`;
    },
    count,
    start,
  );

const slugsOf = (path) =>
  object(Object.fromEntries([...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => [name, valueOf(name)])));

/** The same calls by `$path`, from the one at `start` on. */
export const templateCalls = (count, start) =>
  program(
    KEYWEAVE,
    ([verb, path, , { query, body } = {}]) =>
      `(await api.$path('${path}', ${slugsOf(path)}).${verb}(${object({ query, data: body })}))`,
    count,
    start,
  );

export const openapiFetchCalls = (count) =>
  program(
    "import createClient from 'openapi-fetch';\nconst api = createClient<paths>({ baseUrl: 'https://api.github.com' });",
    ([verb, path, , { query, body } = {}]) => {
      const options = object({ params: object({ path: slugsOf(path), query }), body });
      return `(await api.${verb.toUpperCase()}('${path}', ${options})).data!`;
    },
    count,
  );
