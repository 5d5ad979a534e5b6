import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/**
 * Bundles an entry as an app would, but for the frameworks and TanStack Query. Gives its gzipped size and the
 * files that it took code from.
 */
export async function bundle(contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    define: { 'process.env.NODE_ENV': '"production"' },
    external: ['vue', 'solid-js', '@tanstack/query-core', '@tanstack/*-query'],
    // Any `paths` of a tsconfig would lead to the source instead of the build.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return {
    bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    files: inputs.filter(([, { bytesInOutput }]) => bytesInOutput).map(([file]) => file),
  };
}
