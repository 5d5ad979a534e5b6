import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ISSUE_CALL, keyweaveCalls, templateCalls } from '../bench/types/github-calls.mjs';
import { measure } from '../bench/types/measure.mjs';
import { deepDefinition, flatDefinition, objectDefinition, wideDefinition } from '../bench/types/papi-definition.mjs';
import { root } from '../package/checkout.js';

// `measure` throws unless the program compiles cleanly.

test.each([
  { form: 'wide', write: wideDefinition },
  { form: 'deep', write: deepDefinition },
  { form: 'flat', write: flatDefinition },
  { form: 'plain-object', write: objectDefinition },
])('a $form definition of 500 endpoints compiles, at about ten times the cost of 50', ({ write }) => {
  expect(measure(write(500)).instantiations / measure(write(50)).instantiations).toBeLessThan(12);
});

test("every operation of GitHub's API can be reached", () => {
  const types = readFileSync(join(root, 'node_modules/@octokit/openapi-types/types.d.ts'), 'utf8');
  const items = [...types.matchAll(/^ {2}"(\/.*)": \{\n([^]*?)^ {2}\};/gm)];
  const step = (segment: string) => (segment.startsWith('{') ? '(slug)' : `('${segment}')`);
  const uses = items.flatMap(([, path, item]) => {
    const segments = path!.split('/').filter(Boolean);
    const parameters = [...path!.matchAll(/\{(.+?)\}/g)].map(([, name]) => `'${name}': slug`);
    const isMixed = segments.some((segment) => !/^(\{[^{}]+\}|[^{}]+)$/.test(segment));
    const node = isMixed ? `.$path('${path}', { ${parameters} })` : segments.map(step).join('');
    return [...item!.matchAll(/^ {4}(\w+): operations/gm)].map(([, verb]) => `github${node}.${verb}.$get();`);
  });
  expect(items.length).toBeGreaterThan(800);
  expect(uses.length).toBeGreaterThan(items.length);

  const program = `
    import type { paths } from '@octokit/openapi-types';
    import { openapi } from 'keyweave';
    const github = openapi<paths>('');
    declare const slug: any;
    ${uses.join('\n')}`;
  expect(() => measure(program)).not.toThrow();
});

test('a call by `$path` costs at most twice what it does by dots', () => {
  const [dots, template] = [keyweaveCalls, templateCalls].map((write) => measure(write(1, ISSUE_CALL)));
  expect(template.instantiations).toBeLessThan(2 * dots.instantiations);
});
