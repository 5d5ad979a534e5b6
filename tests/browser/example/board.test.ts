import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { describeInBrowser, launchChromium, watchProblems } from '../chromium.js';
import { boardOf, button, eventually, field, PANES, submit } from './board.js';
import { bundlePage, serveSite } from './site.js';

const SHIP = 'Ship version 1.0';
const NOTES = 'Write the release notes';
const SLOW = 'Test on a slow network';
const MARKUP = '<img src=x onerror=alert(1)>';
const FIRST_PAGE = [SHIP, NOTES, '✓ Fix the flaky upload test', SLOW, MARKUP, '✓ Refresh expired tokens'];
const SECOND_PAGE = [
  'Check colour contrast',
  'Write the migration guide',
  'Page the task list',
  '✓ Add search',
  '✓ Write the API definition',
  '✓ Sketch the board',
];
const LAST_PAGE = ['✓ Choose a licence', '✓ Set up the repository'];
const COMMENTS = ['Mention the new retry defaults.', 'Link to the migration guide.'];
const LIST = 'GET /api/tasks?page=1';

const firstPageWith = (changes: Record<string, string>) => FIRST_PAGE.map((row) => changes[row] ?? row);

describeInBrowser('the example', () => {
  let bundle: string;
  let browser: Browser;
  let site: Awaited<ReturnType<typeof serveSite>>;
  let page: Page;
  let board: ReturnType<typeof boardOf>;
  let problems: string[];
  /** The statuses that a test brings about on purpose. Chromium logs an error for each. */
  let provoked: number[];

  // One tab serves all tests, since a new one costs more than most of them. Each test has its own server and origin.
  beforeAll(async () => {
    [bundle, browser] = await Promise.all([bundlePage(), launchChromium()]);
    page = await browser.newPage();
    board = boardOf(page);
    problems = watchProblems(page);
    page.on('request', (request) => {
      if (!request.url().startsWith(site.origin)) problems.push(`left the site: ${request.url()}`);
    });
    page.on('dialog', (dialog) => {
      problems.push(`ran a script: ${dialog.message()}`);
      void dialog.dismiss();
    });
  });

  afterAll(async () => {
    await browser?.close();
    if (bundle) await rm(bundle, { recursive: true });
  });

  beforeEach(async () => {
    site = await serveSite(bundle);
    provoked = [];
    await page.setViewportSize({ width: 1440, height: 900 });
  });

  afterEach(async () => {
    await page.goto('about:blank');
    site.close();
    const refusal = (status: number) =>
      `error: Failed to load resource: the server responded with a status of ${status} `;
    expect(problems.splice(0)).toEqual(provoked.map((status) => expect.stringContaining(refusal(status))));
  });

  async function visit() {
    await page.goto(site.origin);
    await board.expectRows(FIRST_PAGE);
  }

  it("is tested with Vue's and Solid's warnings on", async () => {
    const assets = join(bundle, 'assets');
    const code = (
      await Promise.all((await readdir(assets)).map((name) => readFile(join(assets, name), 'utf8')))
    ).join();
    expect(code.includes('Extraneous non-props attributes')).toBe(true);
    expect(code.includes('computations created outside a `createRoot`')).toBe(true);
  });

  it('shows a loading state, and then fills all panes from one request', async () => {
    const list = site.hold(LIST);
    await page.goto(site.origin);
    await board.expectTexts('[role=status]', ['Loading tasks…']);
    await board.expectLogEnd('POST /api/session 200', `${LIST} pending`);

    list.release();
    await board.expectRows(FIRST_PAGE);
    await board.expectTexts('[role=status]', []);
    expect(await board.log()).toEqual(['POST /api/session 200', `${LIST} 200`]);
    expect(site.received).toEqual(['POST /api/session', LIST]);
  });

  it('filters all panes from one search box, and then shows in all a task added in each', async () => {
    await visit();
    await field(board.pane('Solid'), 'Search tasks').pressSequentially('release');
    await board.expectRows([NOTES]);

    let rows = FIRST_PAGE;
    for (const name of PANES) {
      await submit(field(board.pane(name), 'New task'), `From ${name}`);
      rows = [`From ${name}`, ...rows.slice(0, -1)];
      await board.expectRows(rows);
    }
    await board.expectEverywhere((pane) => field(pane, 'Search tasks').inputValue(), '');
  });

  it('keeps the last tasks during a search, and aborts the search that the next replaces', async () => {
    await visit();
    const first = site.hold(`${LIST}&search=s`);
    await field(board.pane('Vue'), 'Search tasks').fill('s');
    await first.arrived;
    await board.expectRows(FIRST_PAGE);
    await board.expectEverywhere((pane) => pane.locator('.tasks[inert]').count(), 1);

    await field(board.pane('Vue'), 'Search tasks').fill('ship');
    await board.expectRows([SHIP]);
    await board.expectLogEnd(`${LIST}&search=s aborted`, `${LIST}&search=ship 200`);
  });

  it('shows markup in titles, notes and comments as text', async () => {
    await visit();
    await board.openEverywhere(MARKUP);
    await board.expectTexts('.comments li', ['<script>alert(2)</script>']);
    await board.expectTexts('.detail h3 + p', ['A title is text, even <b>this</b> one.']);
    expect(await page.locator('.pane :is(img, script, b)').count()).toBe(0);
  });

  it('shows a task once when a new one has pushed it onto the next page too', async () => {
    await visit();
    const session = await page.request.post(`${site.origin}/api/session`);
    const headers = { authorization: `Bearer ${(await session.json()).token}` };
    await page.request.post(`${site.origin}/api/tasks`, { headers, data: { title: 'From elsewhere' } });

    await button(board.pane('Vue'), 'Load more').click();
    await board.expectRows([...FIRST_PAGE, ...SECOND_PAGE.slice(0, -1)]);
  });

  it("delays the server's answers by the latency that the slider sets", async () => {
    await visit();
    await board.control(() => field(page, 'Latency').fill('600'));
    await eventually(() => page.locator('#controls output').textContent()).toBe('600 ms');

    const start = performance.now();
    await field(board.pane('Vue'), 'Search tasks').fill('ship');
    await board.expectRows([SHIP]);
    expect(performance.now() - start).toBeGreaterThanOrEqual(600);
  });

  it("lists the derived keys in TanStack's devtools", async () => {
    await visit();
    await page.getByRole('button', { name: 'Open Tanstack query devtools' }).click();
    await eventually(() => page.locator('.tsqd-query-hash').allTextContents()).toContain(
      '["tasks",{"method":"GET","parse":"full","query":{"page":"1"}},{"infinite":true}]',
    );
  });

  it('fits a phone, even with a title that has no spaces', async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await visit();
    const long = 'w'.repeat(80);
    await submit(field(board.pane('Vue'), 'New task'), long);
    await board.expectRows([long, ...FIRST_PAGE.slice(0, -1)]);
    await board.openEverywhere(long);
    await board.expectTexts('.detail .note', ['No comments yet.']);

    const overflowing = await page
      .locator('html, main > section, .task, .detail')
      .evaluateAll((all) =>
        all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.className || box.tagName),
      );
    expect(overflowing).toEqual([]);
  });

  describe.each(PANES)('from the %s pane', (name) => {
    const pane = () => board.pane(name);

    beforeEach(visit);

    it('searches in all panes with one request, and says when nothing is found', async () => {
      await field(pane(), 'Search tasks').fill('WRITE');
      await board.expectRows([NOTES, 'Write the migration guide', '✓ Write the API definition']);
      await board.expectEverywhere((each) => field(each, 'Search tasks').inputValue(), 'WRITE');
      expect(site.received.slice(2)).toEqual([`${LIST}&search=WRITE`]);

      await field(pane(), 'Search tasks').fill('.*(');
      await board.expectRows([]);
      await board.expectTexts('[role=status]', ['No tasks found.']);
    });

    it('loads more until no page is left', async () => {
      const second = site.hold('GET /api/tasks?page=2');
      await button(pane(), 'Load more').click();
      await board.expectTexts('.more', ['Loading…']);
      await page.keyboard.press('Enter');
      second.release();
      await board.expectRows([...FIRST_PAGE, ...SECOND_PAGE]);

      await page.keyboard.press('Enter');
      await board.expectRows([...FIRST_PAGE, ...SECOND_PAGE, ...LAST_PAGE]);
      await board.expectTexts('.more[aria-disabled=true]', ['No more tasks']);
      expect(site.received.slice(2)).toEqual(['GET /api/tasks?page=2', 'GET /api/tasks?page=3']);
    });

    it('shows an add, a rename, a finish and a delete before the server has them, then refetches once', async () => {
      const writes = ['POST /api/tasks', 'PATCH /api/tasks/14', 'PATCH /api/tasks/13', 'DELETE /api/tasks/11'];
      const gates = writes.map(site.hold);

      await submit(field(pane(), 'New task'), '   ');
      await submit(field(pane(), 'New task'), ' Celebrate ');
      await button(pane(), `Rename ${SHIP}`).click();
      await submit(field(pane(), 'Title'), 'Ship it');
      await field(pane(), `Finish ${NOTES}`).click();
      await button(pane(), `Delete ${SLOW}`).click();
      const rest = firstPageWith({ [SHIP]: 'Ship it', [NOTES]: `✓ ${NOTES}` }).filter((row) => row !== SLOW);
      await board.expectRows(['… Celebrate', ...rest]);
      expect(await field(pane(), 'New task').inputValue()).toBe('');

      for (const gate of gates) gate.release();
      await board.expectRows(['Celebrate', ...rest]);
      expect(site.received.slice(2)).toEqual([...writes, LIST]);
    });

    it('loads the details, and shows a comment and a finish in them before the server has either', async () => {
      const comments = site.hold('GET /api/tasks/13/comments');
      await board.openEverywhere(NOTES);
      await board.expectTexts('.detail', ['Loading details…']);
      comments.release();
      await board.expectTexts('.comments li', COMMENTS);
      await board.expectTexts('.detail h3 + p', ['Lead with what changed for people who upgrade.']);
      await board.expectTexts('.detail h3', ['TASK 13 · OPEN']);

      const gates = ['POST /api/tasks/13/comments', 'PATCH /api/tasks/13'].map(site.hold);
      await submit(field(pane(), 'New comment'), 'Drafted.');
      await field(pane(), `Finish ${NOTES}`).click();
      await board.expectTexts('.comments .draft', ['Drafted.']);
      await board.expectTexts('.detail h3', ['TASK 13 · DONE']);

      for (const gate of gates) gate.release();
      await board.expectTexts('.comments .draft', []);
      await board.expectTexts('.comments li', [...COMMENTS, 'Drafted.']);
    });

    it('deletes a task whose details are open everywhere without asking for it again', async () => {
      await board.openEverywhere(NOTES);
      await board.expectTexts('.comments li', COMMENTS);
      await eventually(async () => (await board.log()).join()).not.toContain('pending');
      const before = site.received.length;

      await button(pane(), `Delete ${NOTES}`).click();
      await board.expectRows([...FIRST_PAGE.filter((row) => row !== NOTES), SECOND_PAGE[0]]);
      expect(site.received.slice(before)).toEqual(['DELETE /api/tasks/13', LIST]);
    });

    it('rolls back only the one of two overlapping writes that fails', async () => {
      provoked = [500];
      await board.toggle('Fail the next write');
      const [failing, succeeding] = ['PATCH /api/tasks/14', 'PATCH /api/tasks/13'].map(site.hold);
      await field(pane(), `Finish ${SHIP}`).click();
      await field(pane(), `Finish ${NOTES}`).click();
      await board.expectRows(firstPageWith({ [SHIP]: `✓ ${SHIP}`, [NOTES]: `✓ ${NOTES}` }));

      failing.release();
      await board.expectRows(firstPageWith({ [NOTES]: `✓ ${NOTES}` }));
      await board.expectLogEnd('PATCH /api/tasks/14 500', 'PATCH /api/tasks/13 pending');
      await eventually(() => page.getByRole('alert').innerText()).toMatch(/^A change was undone.*\/tasks\/14/);
      await eventually(() => button(page, 'Fail the next write').getAttribute('aria-pressed')).toBe('false');

      succeeding.release();
      await board.expectLogEnd('PATCH /api/tasks/14 500', 'PATCH /api/tasks/13 200', `${LIST} 200`);
      await board.expectRows(firstPageWith({ [NOTES]: `✓ ${NOTES}` }));
      await button(page, 'Dismiss').click();
      await eventually(() => page.getByRole('alert').count()).toBe(0);
    });

    it('takes back a failed add, rename, delete and comment one by one, with no help from the server', async () => {
      provoked = [500, 500, 500, 500];
      await board.openEverywhere(NOTES);
      await board.expectTexts('.comments li', COMMENTS);
      const writes = ['POST /api/tasks', 'PATCH /api/tasks/14', 'DELETE /api/tasks/11', 'POST /api/tasks/13/comments'];
      const [add, rename, remove, comment] = writes.map(site.hold);
      await submit(field(pane(), 'New task'), 'Celebrate');
      await button(pane(), `Rename ${SHIP}`).click();
      await submit(field(pane(), 'Title'), 'Ship it');
      await button(pane(), `Delete ${SLOW}`).click();
      await submit(field(pane(), 'New comment'), 'Drafted.');
      await board.expectTexts('.comments li', [...COMMENTS, 'Drafted.']);
      for (const read of [LIST, 'GET /api/tasks/13/comments']) site.hold(read);

      async function fail(write: typeof add) {
        await board.toggle('Fail the next write');
        write.release();
        await eventually(() => button(page, 'Fail the next write').getAttribute('aria-pressed')).toBe('false');
      }

      await fail(rename);
      await board.expectRows(['… Celebrate', ...FIRST_PAGE.filter((row) => row !== SLOW)]);
      await fail(remove);
      await board.expectRows(['… Celebrate', ...FIRST_PAGE]);
      await fail(add);
      await board.expectRows(FIRST_PAGE);
      await fail(comment);
      await board.expectTexts('.comments li', COMMENTS);
    });

    it('answers several 401s with one refresh', async () => {
      provoked = [401, 401];
      await board.toggle('Expire the token');
      const refresh = site.hold('POST /api/session');
      await button(pane(), NOTES).click();
      await board.expectLogEnd('GET /api/tasks/13 401', 'GET /api/tasks/13/comments 401', 'POST /api/session pending');

      refresh.release();
      await eventually(() => pane().locator('.comments li').allInnerTexts()).toEqual(COMMENTS);
      expect((await board.log()).slice(4).sort()).toEqual([
        'GET /api/tasks/13 200',
        'GET /api/tasks/13/comments 200',
        'POST /api/session 200',
      ]);
      await eventually(() => button(page, 'Expire the token').getAttribute('aria-pressed')).toBe('false');
    });

    it('shows an error when the list or the details fail after three retries, and recovers', async () => {
      provoked = Array(3 * 4).fill(503);
      await board.toggle('Fail all reads');
      await button(pane(), NOTES).click();
      await button(pane(), 'Load more').click();
      await eventually(() => pane().locator('[role=alert] span').allInnerTexts()).toEqual([
        'Could not load the tasks.',
        'Could not load the details.',
      ]);
      await eventually(async () => (await board.log()).filter((line) => line.endsWith('503')).length).toBe(12);

      await board.toggle('Fail all reads');
      await button(field(pane(), 'Details'), 'Try again').click();
      await eventually(() => pane().locator('.comments li').allInnerTexts()).toEqual(COMMENTS);
      await button(pane(), 'Try again').click();
      await board.expectTexts('[role=alert]', []);
      await board.expectRows(FIRST_PAGE);
    });

    it('works by keyboard, and keeps the focus through each change', async () => {
      const press = async (...keys: string[]) => {
        for (const key of keys) await page.keyboard.press(key);
      };
      await field(pane(), 'Search tasks').focus();
      await press('Tab', 'Tab', 'Tab', 'Space');
      await board.expectLogEnd('PATCH /api/tasks/14 200', `${LIST} 200`);
      await board.expectRows(firstPageWith({ [SHIP]: `✓ ${SHIP}` }));
      await board.expectFocus(field(pane(), `Finish ${SHIP}`));

      await press('Space', 'Tab', 'Enter');
      await eventually(() => pane().locator('.detail .note').allInnerTexts()).toEqual(['No comments yet.']);
      await press('Enter');
      await board.expectTexts('.detail', []);

      await press('Tab', 'Enter');
      await board.expectFocus(field(pane(), 'Title'));
      await press('End', '?', 'Escape');
      await board.expectFocus(button(pane(), `Rename ${SHIP}`));
      await board.expectRows(FIRST_PAGE);

      await press('Enter');
      await board.expectFocus(field(pane(), 'Title'));
      await press('End', '!', 'Enter');
      await board.expectRows(firstPageWith({ [SHIP]: `${SHIP}!` }));
      await board.expectFocus(button(pane(), `Rename ${SHIP}!`));
      await eventually(async () => (await board.log()).join()).not.toContain('pending');

      await press('Tab', 'Enter');
      await board.expectRows([...FIRST_PAGE.slice(1), SECOND_PAGE[0]]);
      await board.expectFocus(button(pane(), NOTES));
    });
  });
});
