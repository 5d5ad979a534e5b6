import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const COMMAND = 'dist/cli/keyweave.js';
const NOTICES = 'dist/cli/THIRD-PARTY-NOTICES.txt';

/** The bundled CommonJS packages expect these names, which an ES module has not. */
const BANNER = `#!/usr/bin/env node
// The licences of the packages in this file are in THIRD-PARTY-NOTICES.txt beside it.
import { createRequire as __createRequire } from 'node:module';
import { fileURLToPath as __toPath } from 'node:url';
const require = __createRequire(import.meta.url);
const __filename = __toPath(import.meta.url);
const __dirname = __toPath(new URL('.', import.meta.url));`;

/** Only openapi-typescript's own loader uses these, and the command has another. Unmarked, they would be kept. */
const dropUnused = {
  name: 'drop-unused',
  setup(bundler) {
    bundler.onResolve({ filter: /^(@redocly\/openapi-core|parse-json)$/ }, ({ path }) => ({
      path,
      external: true,
      sideEffects: false,
    }));
  },
};

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|ThirdPartyNotice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const credit = author ? `, by ${author.name ?? author}` : '';
  return [`# ${name} ${version} (${license}${credit})`, ...texts].join('\n\n');
}

/** The folders of the packages that gave code to a bundle. */
function bundledPackages({ outputs }) {
  const inputs = Object.entries(outputs[COMMAND].inputs).filter(([, { bytesInOutput }]) => bytesInOutput);
  const folders = inputs.flatMap(([path]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [...new Set(folders)].sort();
}

/**
 * Bundles the `keyweave` command with openapi-typescript and the TypeScript that this needs. As peers they would not
 * work in a project that has another TypeScript.
 */
export function bundleCommand() {
  return {
    name: 'bundle-command',
    async writeBundle() {
      const { metafile } = await build({
        entryPoints: ['cli/main.ts'],
        outfile: COMMAND,
        bundle: true,
        minify: true,
        platform: 'node',
        format: 'esm',
        target: 'node20',
        banner: { js: BANNER },
        plugins: [dropUnused],
        metafile: true,
      });
      chmodSync(COMMAND, 0o755);
      writeFileSync(NOTICES, `${bundledPackages(metafile).map(noticeOf).join('\n\n\n')}\n`);
    },
  };
}
