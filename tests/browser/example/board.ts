import type { Locator, Page, Response } from 'playwright-core';
import { expect } from 'vitest';

export const PANES = ['Vue', 'Solid', 'Plain TypeScript'];

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 20_000, interval: 20 });

export const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true });
export const field = (within: Page | Locator, label: string) => within.getByLabel(label, { exact: true });

export async function submit(input: Locator, text: string) {
  await input.fill(text);
  await input.press('Enter');
}

/** The page as a visitor sees it. */
export function boardOf(page: Page) {
  const pane = (name: string) => page.getByRole('region', { name, exact: true });

  /** Waits until every pane gives `expected`. */
  const expectEverywhere = (read: (pane: Locator) => Promise<unknown>, expected: unknown) =>
    eventually(async () =>
      Object.fromEntries(await Promise.all(PANES.map(async (name) => [name, await read(pane(name))]))),
    ).toEqual(Object.fromEntries(PANES.map((name) => [name, expected])));

  /** Each row's title, after `… ` if it is a draft and `✓ ` if it is ticked. */
  const rows = (within: Locator) =>
    within.locator('.task').evaluateAll((all) =>
      all.map((row) => {
        const mark = (row.matches('.draft') ? '… ' : '') + (row.querySelector(':checked') ? '✓ ' : '');
        return mark + row.querySelector('.title')?.textContent;
      }),
    );

  /** The request log, oldest first, as `GET /api/tasks/5 200`. */
  const log = async () => (await page.locator('#requests li').allTextContents()).reverse();

  /** Waits for a change in the control strip to reach the server. */
  async function control(change: () => Promise<void>) {
    const isChange = (response: Response) =>
      response.url().endsWith('/conditions') && response.request().method() === 'PATCH';
    await Promise.all([page.waitForResponse(isChange), change()]);
  }

  return {
    pane,
    log,
    control,
    expectEverywhere,
    expectRows: (expected: string[]) => expectEverywhere(rows, expected),
    expectTexts: (selector: string, expected: string[]) =>
      expectEverywhere((within) => within.locator(selector).allInnerTexts(), expected),
    expectLogged: (...expected: string[]) => eventually(log).toEqual(expect.arrayContaining(expected)),
    expectQuiet: () => eventually(async () => (await log()).join()).not.toContain('pending'),
    expectFeed: (status: string) => eventually(() => page.locator('.feed-status').textContent()).toBe(status),
    /** The outbox's writes, oldest first, as `Add “Milk” waiting`. */
    expectOutbox: (expected: string[]) =>
      eventually(() =>
        page
          .locator('#outbox li')
          .evaluateAll((all) => all.map(({ children }) => `${children[0]!.textContent} ${children[1]!.textContent}`)),
      ).toEqual(expected),
    toggle: (name: string) => control(() => button(page, name).click()),
    expectFocus: (target: Locator) =>
      eventually(() => target.evaluate((element) => element === document.activeElement)).toBe(true),
    async openEverywhere(title: string) {
      for (const name of PANES) await button(pane(name), title).click();
    },
  };
}
