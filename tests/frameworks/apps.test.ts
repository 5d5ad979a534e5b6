import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { describeInBrowser, launchChromium, watchProblems } from '../browser/chromium';
import { temporaryFolder } from '../package/checkout';
import { buildApps } from './build-apps';
import { SECRET, startSite } from './site';

// The API gives the guest notes 1 and 2, Ada 3 and 4, and Grace 5 and 6.

const APPS = ['nuxt', 'solid-start'];
const checkout = temporaryFolder();

beforeAll(() => buildApps(checkout, APPS), 900_000);

describe.each(APPS)('the %s example, built for production', (name) => {
  const start = () => startSite(join(checkout, 'examples', name));

  test('50 concurrent renders for two users forward each cookie and share nothing', async () => {
    const { api, render } = await start();
    const users = Array.from({ length: 50 }, (_, index) => (index % 2 ? 'ada' : 'grace'));
    const pages = await Promise.all(users.map((user) => render('/', user)));

    pages.forEach(({ status, html }, index) => {
      expect(status).toBe(200);
      expect(html).toContain(`>First note of ${users[index]}<`);
      expect(new Set(html.match(/note of \w+/g))).toEqual(new Set([`note of ${users[index]}`]));
    });
    // Each render asked for itself, once.
    const asked = api.requests.map(({ name, cookie }) => `${name} ${cookie}`);
    const expected = users.flatMap((user) => [`GET /notes session=${user}`, `GET /session session=${user}`]);
    expect(asked.sort()).toEqual(expected.sort());
    expect((await render('/')).html).toContain('>First note of guest<');
  });

  test.each([
    ['/', 200, 'Notes'],
    ['/notes/3', 200, 'First note of ada'],
    ['/notes/99', 404, 'Not found'],
    ['/notes/5', 404, 'Not found'],
    ['/notes/4', 503, 'Something went wrong'],
  ])('%s has status %i, and no upstream header or error body', async (path, status, heading) => {
    const { api, render } = await start();
    api.hold('GET /notes/4')(503);
    const page = await render(path, 'ada');
    expect(page.status).toBe(status);
    expect(page.html).toMatch(new RegExp(`<h1[^>]*>${heading}</h1>`));
    expect(page.whole).not.toMatch(new RegExp(`${SECRET}|x-internal|session=|${api.url}`, 'i'));
  });

  describeInBrowser('in Chromium', () => {
    let browser;
    beforeAll(async () => void (browser = await launchChromium()));
    afterAll(() => browser.close());

    /** Opens a page as Ada, and waits until it has hydrated and gone quiet. */
    async function open(path) {
      const site = await start();
      const context = await browser.newContext();
      onTestFinished(() => context.close());
      await context.addCookies([{ name: 'session', value: 'ada', url: site.url, httpOnly: true }]);
      const page = await context.newPage();
      const problems = watchProblems(page);
      // Marks the heading as the parser made it, before any module has run.
      await page.addInitScript(() =>
        document.addEventListener('readystatechange', () => (window.parsed ??= document.querySelector('h1'))),
      );
      const response = await page.goto(site.url + path, { waitUntil: 'networkidle' });
      const heading = () => expect.poll(() => page.locator('h1').allTextContents());
      const isSameDocument = () => page.evaluate((since) => performance.timeOrigin === since, openedAt);
      const openedAt = await page.evaluate(() => performance.timeOrigin);
      return { ...site, page, problems, response, heading, isSameDocument };
    }
    const link = (page, name) => page.getByRole('link', { name });

    test.each([
      ['/', 'GET /notes', 'First note of ada'],
      ['/notes/3', 'GET /notes/3', 'Next note'],
    ])('%s hydrates with no second request and no warning', async (path, request, linkName) => {
      const { api, page, problems, isSameDocument } = await open(path);
      expect(await page.evaluate(() => window.parsed === document.querySelector('h1'))).toBe(true);
      expect(api.requests.map(({ name }) => name).sort()).toEqual([request, 'GET /session']);
      expect(await page.locator('header span').textContent()).toBe('Signed in as ada');
      // Only a page that has hydrated navigates by itself.
      await link(page, linkName).click();
      await page.waitForURL((url) => url.pathname !== path);
      expect([await isSameDocument(), problems]).toEqual([true, []]);
    });

    test('a missing record is a 404 page that hydrates, and leads back to the list', async () => {
      const { api, page, problems, response, heading, isSameDocument } = await open('/notes/99');
      // solid-query does not hydrate an error into its cache, so the browser asks once more.
      const askedAgain = name === 'solid-start' ? ['GET /notes/99'] : [];
      expect([response.status(), api.sentByBrowser()]).toEqual([404, askedAgain]);
      await heading().toEqual(['Not found']);
      await link(page, 'All notes').click();
      await heading().toEqual(['Notes']);
      expect(await isSameDocument()).toBe(true);
      // Chromium itself logs each 404.
      expect(problems.filter((problem) => !problem.includes('the server responded with a status of 404'))).toEqual([]);
    });

    test('a change of route parameter shows that record, or the 404 page, and going back asks nothing', async () => {
      const { api, page, problems, heading, isSameDocument } = await open('/notes/3');
      await link(page, 'Next note').click();
      await heading().toEqual(['Second note of ada']);
      await page.goBack();
      await heading().toEqual(['First note of ada']);
      await page.goForward();
      await heading().toEqual(['Second note of ada']);
      expect([api.sentByBrowser().filter((name) => name !== 'GET /notes/5'), problems]).toEqual([['GET /notes/4'], []]);

      await link(page, 'Next note').click();
      await heading().toEqual(['Not found']);
      await link(page, 'All notes').click();
      await heading().toEqual(['Notes']);
      expect(await isSameDocument()).toBe(true);
      expect(api.sentByBrowser().join()).not.toContain('undefined');
      expect(problems.filter((problem) => problem.startsWith('uncaught'))).toEqual([]);
    });

    test('pointing at a link preloads its record, and following it asks no more', async () => {
      const { api, page, problems, heading } = await open('/');
      await Promise.all([page.waitForResponse('**/api/notes/4'), link(page, 'Second note of ada').hover()]);
      await link(page, 'Second note of ada').click();
      await heading().toEqual(['Second note of ada']);
      expect([api.sentByBrowser().filter((name) => name !== 'GET /notes/5'), problems]).toEqual([['GET /notes/4'], []]);
    });

    test('signing in as another user shows their notes alone', async () => {
      const { page } = await open('/');
      await page.getByRole('button', { name: 'Be grace' }).click();
      await page.getByText('Signed in as grace').waitFor();
      expect(await page.locator('li').allTextContents()).toEqual(['First note of grace', 'Second note of grace']);
    });

    test("a collection's new note shows at once and can be ticked, and both writes reach the server in order", async () => {
      const { api, page, problems, render } = await open('/');
      const release = api.hold('POST /notes');
      await page.getByLabel('New note').fill('Buy <milk>');
      await page.keyboard.press('Enter');
      const draft = await page.locator('li.draft', { hasText: 'Buy <milk>' }).elementHandle();
      const box = page.getByRole('checkbox', { name: 'Buy <milk>' });
      await box.check();
      await expect.poll(api.sentByBrowser).toEqual(['POST /notes']);

      release();
      await expect.poll(() => link(page, 'Buy <milk>').getAttribute('href')).toBe('/notes/7');
      await expect.poll(async () => (await render('/notes/7', 'ada')).html).toMatch(/<p[^>]*>Done</);
      expect(api.sentByBrowser().filter((name) => !name.startsWith('GET'))).toEqual(['POST /notes', 'PATCH /notes/7']);
      expect(await draft.evaluate((row) => [row.isConnected, row.className])).toEqual([true, '']);
      expect([await box.isChecked(), await page.locator('li').count(), problems]).toEqual([true, 3, []]);
    });

    test("a draft's link leads to the note once the server has made it, and its own id is never sent", async () => {
      const { api, page, problems, heading } = await open('/');
      const release = api.hold('POST /notes');
      await page.getByLabel('New note').fill('Milk');
      await page.keyboard.press('Enter');
      await link(page, 'Milk').click();
      release();
      await heading().toEqual(['Milk']);
      expect([api.sentByBrowser().filter((name) => name.includes('/-')), problems]).toEqual([[], []]);
    });

    test('a new note that the server refuses is taken back, with a notice', async () => {
      const { api, page } = await open('/');
      const release = api.hold('POST /notes');
      await page.getByLabel('New note').fill('Milk');
      await page.keyboard.press('Enter');
      await link(page, 'Milk').waitFor();
      release(422);
      await page.getByText('That could not be saved.').waitFor();
      expect(await page.locator('li').allTextContents()).toEqual(['First note of ada', 'Second note of ada']);
    });

    test("a collection's change shows on the record's own page, and is taken back when it fails", async () => {
      const { api, page, heading } = await open('/notes/3');
      await link(page, 'All notes').click();
      const release = api.hold('PATCH /notes/3');
      await page.getByRole('checkbox', { name: 'First note of ada' }).check();
      await link(page, 'First note of ada').click();
      await heading().toEqual(['First note of ada']);
      const state = () => page.locator('article p').textContent();
      expect(await state()).toBe('Done');
      release(422);
      await expect.poll(state).toBe('Open');
    });
  });
});
