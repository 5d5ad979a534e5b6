import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** The HTML of a page that runs the script at `url`, with the built package. */
export async function bundlePage(url) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(url)],
    define: { 'process.env.NODE_ENV': '"production"' },
    // Any `paths` of a tsconfig would lead to the source instead of the build.
    tsconfigRaw: {},
    bundle: true,
    write: false,
  });
  return `<!doctype html><link rel="icon" href="data:,"><script>${outputFiles[0].text}</script>`;
}
