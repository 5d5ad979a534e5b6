import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { listen } from '../../../examples/server/listen.js';
import { describeInBrowser, launchChromium, watchProblems } from '../chromium.js';
import { boardOf, eventually, field } from './board.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));

/** Runs `npm start` in a process group of its own, as a terminal does. */
async function start(port: string) {
  const child = spawn('npm', ['start'], {
    cwd: root,
    detached: true,
    env: { ...process.env, PORT: port, NODE_ENV: undefined },
  });
  // Every process of the group holds the pipes, so they close only when the last has ended.
  const ended = once(child, 'close');
  let hasEnded = false;
  child.on('close', () => (hasEnded = true));
  onTestFinished(() => void (hasEnded || process.kill(-child.pid!, 'SIGKILL')));

  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const address = /http:\/\/127\.0\.0\.1:\d+/;
  await eventually(() => output).toMatch(address);

  return {
    origin: output.match(address)![0],
    async pressCtrlC() {
      process.kill(-child.pid!, 'SIGINT');
      await ended;
    },
  };
}

describe('npm start', () => {
  it('serves the page and the API on another port when its own is in use, until Ctrl-C', async () => {
    const other = createServer();
    const taken = await listen(other);
    onTestFinished(() => void other.close());

    const { origin, pressCtrlC } = await start(new URL(taken).port);
    expect(origin).not.toBe(taken);
    expect(await (await fetch(origin)).text()).toContain('<title>keyweave task board</title>');
    expect((await fetch(`${origin}/api/tasks`)).status).toBe(401);

    await pressCtrlC();
    await expect(fetch(origin)).rejects.toThrow('fetch failed');
  });
});

describeInBrowser('the page of npm start', () => {
  it('works in all panes with no console error, and does not keep Ctrl-C from ending the server', async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const { origin, pressCtrlC } = await start('0');
    const page = await browser.newPage();
    const problems = watchProblems(page);
    const board = boardOf(page);

    await page.goto(origin);
    await field(board.pane('Vue'), 'Search tasks').fill('ship');
    await board.expectRows(['Ship version 1.0']);
    await page.getByRole('button', { name: 'Open Tanstack query devtools' }).waitFor();
    expect(problems).toEqual([]);

    await pressCtrlC();
    await expect(fetch(origin)).rejects.toThrow('fetch failed');
  });
});

describe('npm run start:terminal', () => {
  it('prints keys, finishes the open tasks that it finds, and ends by itself', async () => {
    const { stdout } = await promisify(execFile)('npm', ['run', '--silent', 'start:terminal'], { cwd: root });
    expect(stdout.trim().split('\n')).toEqual([
      'Builder key: ["tasks","find","write"]',
      'Client key:  ["tasks",{"method":"GET","query":{"search":"write"}}]',
      '2 of 3 open',
      'Finished "Write the release notes"',
      '1 of 3 open',
      'Finished "Write the migration guide"',
      '0 of 3 open',
      'Task 999 is missing: 404',
    ]);
  });
});

describe("the task board's source", () => {
  /** The files of these folders of examples/ whose text matches. */
  async function filesMatching(pattern: RegExp, folders = ['shared', 'vue', 'solid', 'plain']) {
    const found: string[] = [];
    for (const folder of folders) {
      for (const name of await readdir(join(root, 'examples', folder))) {
        if (pattern.test(await readFile(join(root, 'examples', folder, name), 'utf8'))) found.push(`${folder}/${name}`);
      }
    }
    return found;
  }

  it('holds no hand-written key or patch, and refetches by hand only after a gap in the feed', async () => {
    expect(await filesMatching(/optimistic|queryKey|mutationKey|invalidates|setQuer(y|ies)Data/)).toEqual([]);
    expect(await filesMatching(/(invalidate|refetch|reset)Queries/)).toEqual(['shared/feed.ts']);
  });

  it("takes nothing from the demo's machinery but the client's request log", async () => {
    expect(await filesMatching(/from '\.\.\/(demo|server)\//)).toEqual(['shared/clients.ts']);
  });
});
