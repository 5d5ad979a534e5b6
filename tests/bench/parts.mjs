const from = (source, names) => `export { ${names} } from '${source}';`;
const core = (names) => from('keyweave', names);

/**
 * What an app might import, with the nearest that peers offer. `target` is the gzipped size to aim for. Where it is
 * missed, `ceiling` keeps the part from growing.
 */
export const parts = {
  '`createBuilder`': {
    entry: core('createBuilder'),
    target: 700,
    peers: { '@ibnlanre/builder': from('@ibnlanre/builder', 'createBuilder') },
  },
  '`signal`, `computed`, `effect`, `batch`': {
    entry: core('signal, computed, effect, batch'),
    target: 2000,
    peers: { Preact: from('@preact/signals-core', 'signal, computed, effect, batch') },
  },
  '`openapi`': {
    entry: core('openapi'),
    target: 4000,
    ceiling: 4200,
    peers: { 'openapi-fetch': from('openapi-fetch', 'default') },
  },
  '`openapi`, `retry`, `timeout`, `bearer`': {
    entry: core('openapi, retry, timeout, bearer'),
    target: 5000,
    ceiling: 5525,
    peers: { ofetch: from('ofetch', 'ofetch'), ky: from('ky', 'default') },
  },
  '`openapi` and all of `keyweave/vue-query`': {
    entry: `${core('openapi')} export * from 'keyweave/vue-query';`,
    target: 8000,
    peers: {
      "oRPC's OpenAPI client alone":
        from('@orpc/client', 'createORPCClient') + from('@orpc/openapi-client/fetch', 'OpenAPILink'),
    },
  },
  '`openapi` and all of `keyweave/solid-query`': {
    entry: `${core('openapi')} export * from 'keyweave/solid-query';`,
    target: 8000,
  },
  '`papi`': { entry: core('papi'), ceiling: 5900 },
};
