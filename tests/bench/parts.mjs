const from = (source, names) => `export { ${names} } from '${source}';`;
const core = (names) => from('keyweave', names);

/**
 * What an app might import, with the nearest that peers offer. `ceiling` is its limit, in gzipped bytes.
 */
export const parts = {
  '`createBuilder`': {
    entry: core('createBuilder'),
    ceiling: 750,
    peers: { '@ibnlanre/builder': from('@ibnlanre/builder', 'createBuilder') },
  },
  '`signal`, `computed`, `effect`, `batch`': {
    entry: core('signal, computed, effect, batch'),
    ceiling: 2300,
    peers: { Preact: from('@preact/signals-core', 'signal, computed, effect, batch') },
  },
  '`openapi`': {
    entry: core('openapi'),
    ceiling: 5200,
    peers: { 'openapi-fetch': from('openapi-fetch', 'default') },
  },
  '`openapi`, `retry`, `timeout`, `bearer`': {
    entry: core('openapi, retry, timeout, bearer'),
    ceiling: 6700,
    peers: { ofetch: from('ofetch', 'ofetch'), ky: from('ky', 'default') },
  },
  '`openapi` and all of `keyweave/vue-query`': {
    entry: `${core('openapi')} export * from 'keyweave/vue-query';`,
    ceiling: 9800,
    peers: {
      "oRPC's OpenAPI client alone":
        from('@orpc/client', 'createORPCClient') + from('@orpc/openapi-client/fetch', 'OpenAPILink'),
    },
  },
  '`openapi` and all of `keyweave/solid-query`': {
    entry: `${core('openapi')} export * from 'keyweave/solid-query';`,
    ceiling: 9800,
  },
  '`papi`': { entry: core('papi'), ceiling: 7200 },
};
