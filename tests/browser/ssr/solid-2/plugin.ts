import { fileURLToPath } from 'node:url';

const PACKAGES = ['solid-js', '@solidjs/signals', '@solidjs/web', '@tanstack/solid-query'];
const fixture = fileURLToPath(new URL('../../../adapters/solid-2/package.json', import.meta.url));

/** Takes Solid's packages from the fixture that has version 2, for the page and for keyweave alike. */
export const solid2 = () => ({
  name: 'solid-2',
  enforce: 'pre',
  config: () => ({ optimizeDeps: { exclude: PACKAGES }, ssr: { noExternal: PACKAGES } }),
  resolveId(id, importer, options) {
    return PACKAGES.includes(id) ? this.resolve(id, fixture, options) : null;
  },
  // Vite wraps Solid's dynamic import in a helper from its client, which would open a socket that is switched off here.
  load: (id) => (id.endsWith('/client/client.mjs') ? 'export const injectQuery = (url) => url;' : null),
});
