import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Takes the frameworks from the workspace at `home`, for the built package too. */
const peersFrom = (home) => ({
  name: 'peers',
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^(@tanstack\/|@solidjs\/|solid-js)/ }, ({ path: name, kind, importer }) =>
      importer && !importer.includes('node_modules')
        ? resolve(name, { kind, resolveDir: path(`../../${home}`) })
        : null,
    );
  },
});

/** One export of a module, or all, as a script that declares them in `globalName`. It uses the built package. */
export async function bundle(names, source, { home = '..', ...options }) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${names} from '${source}';`, resolveDir: path('.') },
    plugins: [peersFrom(home)],
    define: {
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
    },
    bundle: true,
    write: false,
    logLevel: 'error',
    ...options,
  });
  return outputFiles[0].text;
}
