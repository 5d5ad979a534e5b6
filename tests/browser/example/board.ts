import type { Locator, Page } from 'playwright-core';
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

  /** Each row's title, after `✓ ` if it is ticked and `… ` if it is a draft. */
  const rows = (within: Locator) =>
    within.locator('.task').evaluateAll((all) =>
      all.map((row) => {
        const mark = row.matches(':disabled') ? '… ' : row.querySelector(':checked') ? '✓ ' : '';
        return mark + row.querySelector('.title')?.textContent;
      }),
    );

  /** The request log, oldest first, as `GET /api/tasks/5 200`. */
  const log = async () => (await page.locator('#requests li').allTextContents()).reverse();

  /** Waits for a change in the control strip to reach the server. */
  async function control(change: () => Promise<void>) {
    await Promise.all([page.waitForResponse((response) => response.request().method() === 'PATCH'), change()]);
  }

  return {
    pane,
    log,
    control,
    expectEverywhere,
    expectRows: (expected: string[]) => expectEverywhere(rows, expected),
    expectTexts: (selector: string, expected: string[]) =>
      expectEverywhere((within) => within.locator(selector).allInnerTexts(), expected),
    expectLogEnd: (...expected: string[]) =>
      eventually(async () => (await log()).slice(-expected.length)).toEqual(expected),
    toggle: (name: string) => control(() => button(page, name).click()),
    expectFocus: (target: Locator) =>
      eventually(() => target.evaluate((element) => element === document.activeElement)).toBe(true),
    async openEverywhere(title: string) {
      for (const name of PANES) await button(pane(name), title).click();
    },
  };
}
