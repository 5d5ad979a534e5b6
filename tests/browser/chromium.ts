import { chromium, type Browser, type Page } from 'playwright-core';
import { describe, it } from 'vitest';
import { chromiumPath } from '../support/chromium-path.mjs';

const MISSING = 'no Chromium or Chrome was found. Put one on PATH, or set CHROME_PATH.';

/** A suite that needs the browser. Without one it is skipped, except under `CI=true`, where it fails. */
export function describeInBrowser(name: string, fn: () => void): void {
  if (chromiumPath) {
    describe(name, fn);
  } else if (process.env.CI === 'true') {
    describe(name, () => {
      it('has a browser to run in', () => {
        throw new Error(`Browser tests must run under CI=true, but ${MISSING}`);
      });
    });
  } else {
    // Reporters may hide the console output of a file whose tests are all skipped.
    process.stderr.write(`Skipping "${name}": ${MISSING}\n`);
    describe.skip(name, fn);
  }
}

/** Starts a headless browser that makes no requests of its own. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
    ],
  });
}

/** A live list of the page's uncaught errors, console errors and warnings. */
export function watchProblems(page: Page): string[] {
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(`uncaught: ${error.stack ?? error.message}`));
  page.on('console', (message) => {
    const type = message.type();
    if (type === 'error' || type === 'warning') problems.push(`${type}: ${message.text()}`);
  });
  return problems;
}
