import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);

/** `CHROME_PATH` is taken at its word, so that a wrong one fails instead of skipping the tests. */
export const chromiumPath =
  process.env.CHROME_PATH || NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(isProgram);
