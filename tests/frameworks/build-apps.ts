import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { copyCheckout, readJson, root } from '../package/checkout.js';
import { installFixture } from '../package/fixture-package.js';
import { npm, run } from '../package/run.js';

const runtimes = join(root, 'tests/package/runtimes');

/** Both frameworks need a newer Node than keyweave does. */
export const node24 = join(runtimes, 'node_modules/node-24/bin/node');

function npmOnNode24(args: string[], cwd: string) {
  const withNode24 = 'PATH="$0:$PATH" NUXT_TELEMETRY_DISABLED=1 exec npm "$@"';
  return run('sh', ['-c', withNode24, dirname(node24), ...args], cwd);
}

/** Does what examples/notes-api/README.md tells a user to, in a copy of the checkout that it makes in `folder`. */
export async function buildApps(folder: string, names: string[]): Promise<void> {
  copyCheckout(folder);
  // The copy is built already, and has no tools for `prepare`.
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...readJson(folder, 'package.json'), scripts: {} }));
  await Promise.all([npm(['pack'], folder), installFixture(runtimes)]);

  async function build(name: string): Promise<void> {
    const app = join(folder, 'examples', name);
    await npmOnNode24(['ci', '--include=dev', '--prefer-offline', '--no-audit', '--no-fund'], app);
    await npmOnNode24(['run', 'build'], app);
    await npmOnNode24(['run', 'typecheck'], app);
  }
  // Both end before either's failure is reported, so that nothing still writes to a folder that is being removed.
  const failure = (await Promise.allSettled(names.map(build))).find(({ status }) => status === 'rejected');
  if (failure) throw (failure as PromiseRejectedResult).reason;
}
