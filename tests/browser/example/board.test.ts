import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Browser, CDPSession, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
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
const OPEN = [SHIP, NOTES, SLOW, MARKUP, ...SECOND_PAGE.slice(0, 3)];
const LIST = 'GET /api/tasks?page=1';
const OPEN_LIST = 'GET /api/tasks?done=false';

const firstPageWith = (changes: Record<string, string>) => FIRST_PAGE.map((row) => changes[row] ?? row);

describeInBrowser('the example', () => {
  let bundle: string;
  let browser: Browser;
  let site: Awaited<ReturnType<typeof serveSite>>;
  let page: Page;
  let devtools: CDPSession;
  let board: ReturnType<typeof boardOf>;
  let problems: string[];
  /** The statuses that a test brings about on purpose. Chromium logs an error for each. */
  let provoked: number[];

  // One tab serves all tests, since a new one costs more than most of them. Each test has its own server and origin.
  beforeAll(async () => {
    [bundle, browser] = await Promise.all([bundlePage(), launchChromium()]);
    page = await browser.newPage();
    devtools = await page.context().newCDPSession(page);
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
    // A later test may get the same port, and with it this one's storage.
    await page.goto('about:blank');
    await devtools.send('Storage.clearDataForOrigin', { origin: site.origin, storageTypes: 'all' });
    site.close();
    const refusal = (status: number) =>
      `error: Failed to load resource: the server responded with a status of ${status} `;
    expect(problems.splice(0)).toEqual(provoked.map((status) => expect.stringContaining(refusal(status))));
  });

  async function visit() {
    await page.goto(site.origin);
    await board.expectRows(FIRST_PAGE);
    await board.expectFeed('live');
    await board.expectQuiet();
    site.received.length = 0;
  }

  it("is tested with Vue's and Solid's warnings on", async () => {
    const assets = join(bundle, 'assets');
    const code = (
      await Promise.all((await readdir(assets)).map((name) => readFile(join(assets, name), 'utf8')))
    ).join();
    expect(code.includes('Extraneous non-props attributes')).toBe(true);
    expect(code.includes('computations created outside a `createRoot`')).toBe(true);
  });

  it('shows a loading state, and then fills all panes from one request for each view', async () => {
    const list = site.hold(LIST);
    await page.goto(site.origin);
    await board.expectTexts('[role=status]', ['Loading tasks…']);
    await board.expectLogged('POST /api/session 200', `${LIST} pending`);

    list.release();
    await board.expectRows(FIRST_PAGE);
    await board.expectTexts('.open-tasks li', OPEN);
    await board.expectTexts('[role=status]', []);
    await board.expectFeed('live');
    expect(site.received.toSorted()).toEqual(['GET /api/events', OPEN_LIST, LIST, 'POST /api/session']);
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
    await board.expectLogged(`${LIST}&search=s aborted`, `${LIST}&search=ship 200`);
  });

  it('shows markup in titles, notes and comments as text', async () => {
    await visit();
    await board.openEverywhere(MARKUP);
    await board.expectTexts('.comments li', ['<script>alert(2)</script>']);
    await board.expectTexts('.detail h3 + p', ['A title is text, even <b>this</b> one.']);
    expect(await page.locator('.pane :is(img, script, b)').count()).toBe(0);
  });

  it('shows in a second browser what the first does, with no request, and each task once on the next page', async () => {
    await visit();
    const second = await browser.newPage();
    onTestFinished(() => second.close());
    const [follower, itsProblems] = [boardOf(second), watchProblems(second)];
    await second.goto(site.origin);
    await follower.openEverywhere(NOTES);
    await follower.expectTexts('.comments li', COMMENTS);
    await follower.expectFeed('live');
    await follower.expectQuiet();
    const before = await follower.log();

    const pane = board.pane('Vue');
    await submit(field(pane, 'New task'), 'Celebrate');
    await field(pane, `Finish ${SHIP}`).click();
    await button(pane, NOTES).click();
    await submit(field(pane, 'New comment'), 'Drafted.');
    const rows = ['Celebrate', ...firstPageWith({ [SHIP]: `✓ ${SHIP}` })];
    await follower.expectRows(rows);
    await follower.expectTexts('.open-tasks li', ['Celebrate', ...OPEN.slice(1)]);
    await follower.expectTexts('.comments li', [...COMMENTS, 'Drafted.']);
    expect(await follower.log()).toEqual(before);

    await button(follower.pane('Solid'), 'Load more').click();
    await follower.expectRows([...rows, ...SECOND_PAGE.slice(0, -1)]);
    await button(pane, 'Delete Celebrate').click();
    await follower.expectRows([...rows.slice(1), ...SECOND_PAGE.slice(0, -1)]);
    expect(itsProblems).toEqual([]);
    await second.close();
  });

  it('keeps offline writes on show and through a reload, then sends them in order and catches up', async () => {
    await visit();
    await button(page, 'Go offline').click();
    await board.expectFeed('offline');
    await submit(field(board.pane('Vue'), 'New task'), 'Celebrate');
    await field(board.pane('Solid'), 'Finish Celebrate').click();
    await button(board.pane('Plain TypeScript'), 'Celebrate').click();
    await submit(field(page, 'New comment'), 'With cake.');
    const waiting = ['Add “Celebrate” waiting', 'Finish “Celebrate” waiting', 'Comment “With cake.” waiting'];
    await board.expectOutbox(waiting);

    await page.reload();
    await board.expectRows(['… ✓ Celebrate', ...FIRST_PAGE]);
    await board.expectOutbox(waiting);
    await board.openEverywhere('Celebrate');
    await board.expectTexts('.comments .draft', ['With cake.']);
    expect(site.received).toEqual([]);

    const session = await page.request.post(`${site.origin}/api/session`);
    const headers = { authorization: `Bearer ${(await session.json()).token}` };
    await page.request.patch(`${site.origin}/api/tasks/14`, { headers, data: { title: 'Missed' } });
    site.received.length = 0;
    await button(page, 'Go offline').click();
    await board.expectOutbox([]);
    await board.expectRows(['✓ Celebrate', ...firstPageWith({ [SHIP]: 'Missed' }).slice(0, -1)]);
    await board.expectTexts('.comments li:not(.draft)', ['With cake.']);
    await board.expectFeed('live');
    const [first, ...others] = site.writes();
    expect([first, others.sort()]).toEqual(['POST /api/tasks', ['PATCH /api/tasks/15', 'POST /api/tasks/15/comments']]);
  });

  it('lists an offline write that is refused, with the one that needs it, until the user retries', async () => {
    provoked = [422];
    await page.setViewportSize({ width: 320, height: 640 });
    await visit();
    await board.toggle('Refuse the next write');
    await button(page, 'Go offline').click();
    await submit(field(board.pane('Vue'), 'New task'), 'Celebrate');
    await field(board.pane('Vue'), 'Finish Celebrate').click();
    await button(page, 'Go offline').click();
    await board.expectOutbox(['Add “Celebrate” failed', 'Finish a task failed']);
    await board.expectRows(FIRST_PAGE);
    const notice = page.getByRole('alert');
    await eventually(() => notice.innerText()).toMatch(/^A change was undone\. POST \/tasks: .*422/);
    const { x, width } = (await notice.boundingBox())!;
    expect([x >= 0, x + width <= 320]).toEqual([true, true]);

    await button(page, 'Retry').first().click();
    await board.expectOutbox([]);
    await board.expectRows(['✓ Celebrate', ...FIRST_PAGE.slice(0, -1)]);
  });

  it('does not repeat a create whose answer was lost, and lets the user discard it', async () => {
    provoked = [504];
    await visit();
    await board.toggle('Lose the next answer');
    await submit(field(board.pane('Vue'), 'New task'), 'Celebrate');
    await board.expectOutbox(['Add “Celebrate” unsure']);

    await button(page, 'Discard').click();
    await board.expectOutbox([]);
    await board.expectRows(['Celebrate', ...FIRST_PAGE.slice(0, -1)]);
    expect([site.writes(), await page.getByRole('alert').count()]).toEqual([['POST /api/tasks'], 0]);
  });

  it('takes back a refused add, rename and delete one by one, with no help from the server', async () => {
    provoked = [422, 422, 422];
    await visit();
    const [add, rename, remove] = ['POST /api/tasks', 'PATCH /api/tasks/14', 'DELETE /api/tasks/11'].map(site.hold);
    await submit(field(board.pane('Vue'), 'New task'), 'Celebrate');
    await button(board.pane('Solid'), `Rename ${SHIP}`).click();
    await submit(field(page, 'Title'), 'Ship it');
    await button(board.pane('Plain TypeScript'), `Delete ${SLOW}`).click();
    await board.expectRows(['… Celebrate', ...firstPageWith({ [SHIP]: 'Ship it' }).filter((row) => row !== SLOW)]);
    site.hold(LIST);

    async function refuse(write: typeof add) {
      await board.toggle('Refuse the next write');
      write.release();
      await eventually(() => button(page, 'Refuse the next write').getAttribute('aria-pressed')).toBe('false');
    }

    await refuse(rename);
    await board.expectRows(['… Celebrate', ...FIRST_PAGE.filter((row) => row !== SLOW)]);
    await eventually(() => page.getByRole('alert').innerText()).toMatch(/^A change was undone.*\/tasks\/14/);
    await refuse(remove);
    await board.expectRows(['… Celebrate', ...FIRST_PAGE]);
    await refuse(add);
    await board.expectRows(FIRST_PAGE);
    await board.expectOutbox([]);
    await button(page, 'Dismiss').click();
    await eventually(() => page.getByRole('alert').count()).toBe(0);
  });

  it('deletes a task whose details are open everywhere without asking for it again', async () => {
    await visit();
    await board.openEverywhere(NOTES);
    await board.expectTexts('.comments li', COMMENTS);
    await board.expectQuiet();
    site.received.length = 0;

    await button(board.pane('Solid'), `Delete ${NOTES}`).click();
    await board.expectRows([...FIRST_PAGE.filter((row) => row !== NOTES), SECOND_PAGE[0]]);
    await board.expectQuiet();
    expect(site.received.toSorted()).toEqual(['DELETE /api/tasks/13', OPEN_LIST, LIST]);
  });

  it('answers several 401s with one refresh', async () => {
    provoked = [401, 401];
    await visit();
    await board.toggle('Expire the token');
    const refresh = site.hold('POST /api/session');
    await button(board.pane('Vue'), NOTES).click();
    const reads = ['GET /api/tasks/13/attachments', 'GET /api/tasks/13/comments'];
    await board.expectLogged(...reads.map((read) => `${read} 401`), 'POST /api/session pending');

    refresh.release();
    await board.expectLogged(...reads.map((read) => `${read} 200`));
    expect(site.received.toSorted()).toEqual([...reads, ...reads, 'POST /api/session'].sort());
    await eventually(() => button(page, 'Expire the token').getAttribute('aria-pressed')).toBe('false');
  });

  it('shows an error when a read fails after three retries, and each pane can try one again', async () => {
    provoked = Array(4 * 4).fill(503); // Four attempts at each of both lists, the comments and the files.
    await visit();
    await board.openEverywhere(NOTES);
    await board.expectQuiet();
    await board.toggle('Fail all reads');
    await page.evaluate(() => dispatchEvent(new Event('visibilitychange')));
    const errors = ['tasks', 'comments', 'files'].map((subject) => `Could not load the ${subject}.`);
    await board.expectTexts('[role=alert] span', errors);
    await eventually(async () => (await board.log()).filter((line) => line.endsWith('503')).length).toBe(16);

    await board.toggle('Fail all reads');
    for (const [index, name] of PANES.entries()) {
      await button(board.pane(name), 'Try again').first().click();
      await board.expectTexts('[role=alert] span', errors.slice(index + 1));
    }
    await board.expectRows(FIRST_PAGE);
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
      .locator('html, main section, .task, .detail')
      .evaluateAll((all) =>
        all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.className || box.tagName),
      );
    expect(overflowing).toEqual([]);
  });

  describe.each(PANES)('from the %s pane', (name) => {
    const pane = () => board.pane(name);

    beforeEach(visit);

    it('loads more until no page is left, searches with one request, and says when nothing is found', async () => {
      const second = site.hold('GET /api/tasks?page=2');
      await button(pane(), 'Load more').click();
      await board.expectTexts('.more', ['Loading…']);
      await page.keyboard.press('Enter');
      second.release();
      await board.expectRows([...FIRST_PAGE, ...SECOND_PAGE]);

      await page.keyboard.press('Enter');
      await board.expectRows([...FIRST_PAGE, ...SECOND_PAGE, ...LAST_PAGE]);
      await board.expectTexts('.more[aria-disabled=true]', ['No more tasks']);
      expect(site.received).toEqual(['GET /api/tasks?page=2', 'GET /api/tasks?page=3']);

      site.received.length = 0;
      await field(pane(), 'Search tasks').fill('WRITE');
      await board.expectRows([NOTES, 'Write the migration guide', '✓ Write the API definition']);
      await board.expectEverywhere((each) => field(each, 'Search tasks').inputValue(), 'WRITE');
      expect(site.received).toEqual([`${LIST}&search=WRITE`]);

      await field(pane(), 'Search tasks').fill('.*(');
      await board.expectRows([]);
      await board.expectTexts('[role=status]', ['No tasks found.']);
    });

    it('shows an add, a rename, a finish and a delete in both views before the server has them', async () => {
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
      await board.expectTexts('.open-tasks li', ['Celebrate', 'Ship it', ...OPEN.slice(3)]);
      expect(await field(pane(), 'New task').inputValue()).toBe('');

      for (const gate of gates) gate.release();
      await board.expectOutbox([]);
      await board.expectRows(['Celebrate', ...rest]);
      await board.expectLogged(`${writes[0]} 201`);
      expect(site.writes().sort()).toEqual(writes.toSorted());
    });

    it('lets a new task be renamed, ticked and commented on at once, and keeps its row and the typing in it', async () => {
      const create = site.hold('POST /api/tasks');
      await submit(field(pane(), 'New task'), 'Celebrate');
      await button(pane(), 'Rename Celebrate').click();
      await submit(field(pane(), 'Title'), 'Party');
      await field(pane(), 'Finish Party').click();
      await board.openEverywhere('Party');
      await submit(field(pane(), 'New comment'), 'With cake.');
      await field(pane(), 'New comment').fill('And t');
      await board.expectRows(['… ✓ Party', ...FIRST_PAGE]);
      await board.expectTexts('.detail h3', ['NEW TASK · DONE']);
      await board.expectTexts('.comments .draft', ['With cake.']);
      await create.arrived;
      expect(site.received).toEqual(['POST /api/tasks']);

      create.release();
      await board.expectTexts('.detail h3', ['TASK 15 · DONE']);
      await page.keyboard.type('ea.\n');
      await board.expectTexts('.comments li:not(.draft)', ['With cake.', 'And tea.']);
      await board.expectRows(['✓ Party', ...FIRST_PAGE.slice(0, -1)]);
      await board.expectOutbox([]);
      const [change, comment] = ['PATCH /api/tasks/15', 'POST /api/tasks/15/comments'];
      expect(site.writes().sort()).toEqual([change, change, 'POST /api/tasks', comment, comment]);
    });

    it("shows an upload's progress, and then links to the file", async () => {
      await board.openEverywhere(NOTES);
      const upload = site.hold('POST /api/tasks/13/attachments');
      const file = { name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from('All of it.') };
      await field(pane(), 'Attach a file').setInputFiles(file);
      await board.expectTexts('.files .draft', ['notes.txt']);
      await eventually(() => field(pane(), 'Upload').evaluate((bar: HTMLProgressElement) => bar.value)).toBe(1);

      upload.release();
      await board.expectTexts('.files li:not(.draft)', ['notes.txt']);
      await board.expectTexts('progress', []);
      const address = await pane().getByRole('link', { name: 'notes.txt' }).getAttribute('href');
      expect(await (await fetch(site.origin + address)).text()).toBe('All of it.');
    });

    it('works by keyboard, and keeps the focus through each change', async () => {
      const press = async (...keys: string[]) => {
        for (const key of keys) await page.keyboard.press(key);
      };
      await field(pane(), 'Search tasks').focus();
      await press('Tab', 'Tab', 'Tab', 'Space');
      await board.expectLogged('PATCH /api/tasks/14 200');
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
      await board.expectOutbox([]);

      await press('Tab', 'Enter');
      await board.expectRows([...FIRST_PAGE.slice(1), SECOND_PAGE[0]]);
      await board.expectFocus(button(pane(), NOTES));
    });
  });
});
