import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { generate } from '../../cli/generate.js';
import { readJson, root } from '../package/checkout.js';
import { installFixture } from '../package/fixture-package.js';
import { evaluate } from './generated.js';

// What is expected here is worked out from the document alone, with none of the command's code.

const fixture = join(root, 'tests/cli/github');
const location = join(fixture, 'node_modules/@octokit/openapi/generated/api.github.com.json');
const BASE = 'https://github.invalid';
const SLUG = 'a b/c';
let document, generated;

beforeAll(async () => {
  await installFixture(fixture);
  document = readJson(location);
  generated = await generate(location);
}, 180_000);

const resolve = (node) =>
  node?.$ref
    ? resolve(
        node.$ref
          .split('/')
          .slice(1)
          .reduce((parent, key) => parent[key], document),
      )
    : node;

/** A value for a query parameter, and the pairs that the `form` style makes of it. */
function queryExample({ name, schema, style, explode }) {
  const { type, oneOf = [] } = resolve(schema);
  expect([style ?? 'form', type === 'object']).toEqual(['form', false]);
  if (type !== 'array' && !oneOf.some((member) => member.type === 'array')) return ['x&y', [[name, 'x&y']]];
  return [
    ['x', 'y'],
    explode === false
      ? [[name, 'x,y']]
      : [
          [name, 'x'],
          [name, 'y'],
        ],
  ];
}

/** A value for a body, with the content type and the text that it is sent as. */
function bodyExample(requestBody) {
  const types = Object.keys(resolve(requestBody)?.content ?? {});
  if (!types.length) return [undefined, null, ''];
  if (types.includes('application/json')) return [{ a: [1] }, 'application/json', '{"a":[1]}'];
  return [types[0].startsWith('text/') ? 'text' : new Blob(['text']), types[0], 'text'];
}

/** The answer of an operation's first success, and the result that it stands for. */
function answerExample(responses) {
  const [status = '200', response] = Object.entries(responses).find(([code]) => code.startsWith('2')) ?? [];
  const types = Object.keys(resolve(response)?.content ?? {});
  if (!types.length) return [new Response(null, { status: Number(status) }), undefined];
  const type = types.find((each) => each.endsWith('json')) ?? types[0];
  return [new Response('[1]', { headers: { 'content-type': type } }), type.endsWith('json') ? [1] : '[1]'];
}

test("every operation of GitHub's document is sent and read as the document says, by dots and by `$path`", async () => {
  let request, answer;
  const fetch = async (url, init) => ((request = new Request(url, init)), answer);
  const api = evaluate(generated.text).createApi(BASE, { fetch });
  let count = 0;

  for (const [path, item] of Object.entries(document.paths)) {
    for (const [verb, operation] of Object.entries(item)) {
      const parameters = (operation.parameters ?? []).map(resolve);
      const spans = (name) => parameters.find((each) => each.in === 'path' && each.name === name)['x-multi-segment'];
      const examples = parameters
        .filter((each) => each.in === 'query')
        .map((each) => [each.name, ...queryExample(each)]);
      const query = Object.fromEntries(examples);
      const [data, type, body] = verb === 'get' ? bodyExample() : bodyExample(operation.requestBody);

      const segments = path.split('/').filter(Boolean);
      const nodes = [api.$path(path, Object.fromEntries(parameters.map(({ name }) => [name, SLUG])))];
      if (segments.every((segment) => /^({[^{}]+}|[^{}]+)$/.test(segment))) {
        nodes.push(segments.reduce((node, segment) => node(segment.startsWith('{') ? SLUG : segment), api));
      }
      for (const node of nodes) {
        let result;
        [answer, result] = answerExample(operation.responses);
        const given = await node[verb]({ query, data });
        const { pathname, searchParams } = new URL(request.url);
        expect(
          [
            request.method,
            pathname,
            [...searchParams],
            request.headers.get('content-type'),
            await request.text(),
            given,
          ],
          `${verb} ${path}`,
        ).toEqual([
          verb.toUpperCase(),
          path.replace(/{(.+?)}/g, (_, name) => (spans(name) ? 'a%20b/c' : 'a%20b%2Fc')),
          examples.flatMap(([, , pairs]) => pairs),
          type,
          body,
          result,
        ]);
      }
      count++;
    }
  }
  expect(count).toBeGreaterThan(1200);
  expect(generated.operationCount).toBe(count);
}, 120_000);
