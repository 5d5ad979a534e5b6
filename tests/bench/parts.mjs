const from = (source, names) => `export { ${names} } from '${source}';`;
const core = (names) => from('keyweave', names);

/**
 * What an app might import, with the nearest that peers offer. `target` is the size that it should keep to, in gzipped
 * bytes. Where it is larger, `ceiling` keeps it from growing, and is to come down as it shrinks.
 */
export const parts = {
  '`createBuilder`': {
    entry: core('createBuilder'),
    target: 750,
    peers: { '@ibnlanre/builder': from('@ibnlanre/builder', 'createBuilder') },
  },
  '`signal`, `computed`, `effect`, `batch`': {
    entry: core('signal, computed, effect, batch'),
    target: 2300,
    peers: { Preact: from('@preact/signals-core', 'signal, computed, effect, batch') },
  },
  '`openapi`': {
    entry: core('openapi'),
    target: 5200,
    ceiling: 6550,
    peers: { 'openapi-fetch': from('openapi-fetch', 'default') },
  },
  '`openapi`, `retry`, `timeout`, `bearer`': {
    entry: core('openapi, retry, timeout, bearer'),
    target: 6700,
    ceiling: 8050,
    peers: { ofetch: from('ofetch', 'ofetch'), ky: from('ky', 'default') },
  },
  '`openapi` and all of `keyweave/vue-query`': {
    entry: `${core('openapi')} export * from 'keyweave/vue-query';`,
    target: 9800,
    ceiling: 11900,
    peers: {
      "oRPC's OpenAPI client alone":
        from('@orpc/client', 'createORPCClient') + from('@orpc/openapi-client/fetch', 'OpenAPILink'),
    },
  },
  '`openapi` and all of `keyweave/solid-query`': {
    entry: `${core('openapi')} export * from 'keyweave/solid-query';`,
    target: 9800,
    ceiling: 12100,
  },
  '`papi`': { entry: core('papi'), target: 7200, ceiling: 8650 },
  "`openapi`, Vue's query hooks, `collection`, `stream`, `streamQuery`, `createOutbox`": {
    entry: `${core('openapi, collection, stream, streamQuery, createOutbox')} export * from 'keyweave/vue-query';`,
    target: 22_000,
    ceiling: 40_850,
    peers: { 'TanStack DB with offline writes': "export * from './peers/offline-db.mjs';" },
  },
};
