import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** The built package as a script that sets `window.keyweave`. */
export async function bundleKeyweave() {
  const { outputFiles } = await build({
    stdin: { contents: "export * from 'keyweave';", resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    globalName: 'keyweave',
    write: false,
  });
  return outputFiles[0].text;
}
