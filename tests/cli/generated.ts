import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import * as keyweave from 'keyweave';
import { generate } from '../../cli/generate.js';
import { temporaryFolder } from '../package/checkout.js';
import { serve } from '../support/server.js';

const folder = temporaryFolder();
let count = 0;

export const string = { type: 'string' };
export const binary = { type: 'string', format: 'binary' };
export const list = (items = string) => ({ type: 'array', items });
export const object = (properties, more = {}) => ({ type: 'object', properties, ...more });

/** Schemas by media type, as the `content` of a body. */
export const content = (schemas) => ({
  content: Object.fromEntries(Object.entries(schemas).map(([type, schema]) => [type, { schema }])),
});

export const documentOf = (paths, more = {}) => ({ openapi: '3.2.0', paths, ...more });

/** Runs the text of a generated file, and gives its exports. */
export function evaluate(text) {
  const module = { exports: {} };
  const { code } = transformSync(text, { loader: 'ts', format: 'cjs' });
  new Function('module', 'require', code)(module, (name) => ({ keyweave })[name]);
  return module.exports;
}

export function generateFrom(document) {
  const path = join(folder, `${count++}.json`);
  writeFileSync(path, JSON.stringify(document));
  return generate(path);
}

/** A client generated from `paths`, and the loopback server that it calls. */
export async function served(paths, { answer, options, ...more } = {}) {
  const [{ text }, server] = await Promise.all([generateFrom(documentOf(paths, more)), serve(answer)]);
  return { api: evaluate(text).createApi(server.url, options), server, text };
}
