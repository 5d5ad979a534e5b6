import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../../package/checkout.js';
import { run } from '../../package/run.js';
import { configure, installedProject } from '../../types/installed-project.js';
import { tsc } from '../../types/tsc.js';

// Each server publishes its own document. The built command reads it, and the calls are compiled and then run.

const here = join(root, 'tests/cli/servers');
const project = installedProject([]);
const bytes = new Uint8Array([0x89, 0x50, 0x00, 0xff, 0x0d, 0x0a]);

const servers = [
  {
    name: 'fastapi',
    document: '/openapi.json',
    modules: ['fastapi', 'uvicorn', 'multipart'],
    more: { tags: ['x', 'y'] },
  },
  { name: 'django', document: '/schema/', modules: ['rest_framework', 'drf_spectacular', 'django_filters'], more: {} },
];

/** Debian's packages are for its own Python, which may not be the first on the PATH. */
function pythonWith(modules) {
  const probe = 'import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))';
  return ['/usr/bin/python3', 'python3'].find((python) => spawnSync(python, ['-c', probe, ...modules]).status === 0);
}

async function start(python, name) {
  const server = spawn(python, ['-B', join(here, `${name}_app.py`), project], { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void server.kill());
  const failure = once(server, 'exit').then(([code]) =>
    Promise.reject(new Error(`The server ended with code ${code}.`)),
  );
  const [port] = await Promise.race([once(server.stdout, 'data'), failure]);
  return `http://127.0.0.1:${parseInt(port)}`;
}

test.for(servers)(
  '$name: CRUD, a list filter, a form login, an upload and a download need no header, `parse` or cast',
  { timeout: 180_000 },
  async ({ name, document, modules, more }, { skip }) => {
    const python = pythonWith(modules);
    const missing = `No Python has ${modules.join(', ')}. .ci/run installs them.`;
    if (!python && process.env.CI) throw new Error(missing);
    if (!python) console.warn(`Skipping the test against ${name}. ${missing}`);
    skip(!python, missing);

    const url = await start(python, name);
    const command = join(project, 'node_modules/keyweave/dist/cli/keyweave.js');
    await run(process.execPath, [command, url + document, '--output', `${name}.gen.ts`], project);
    cpSync(join(here, `${name}-calls.ts`), join(project, `${name}-calls.ts`));
    expect(
      await tsc(configure(project, name, [`${name}-calls.ts`], { noEmit: false, rootDir: '.', outDir: 'out' })),
    ).toBe('');

    const { use } = await import(pathToFileURL(join(project, `out/${name}-calls.js`)).href);
    const { download, ...results } = await use(url, bytes);
    expect(results).toEqual({
      token: 'for-ada',
      changed: { title: 'Two', done: true },
      ids: [1, 2],
      isGone: true,
      ...more,
    });
    expect(new Uint8Array(await download.arrayBuffer())).toEqual(bytes);
  },
);
