/** The package's entries: the name of each file in `dist/`, and its source. */
export const entries = {
  index: 'core/index.ts',
  query: 'adapters/vanilla/index.ts',
  vue: 'adapters/vue/signals.ts',
  'vue-query': 'adapters/vue/queries.ts',
  solid: 'adapters/solid/signals.ts',
  'solid-query': 'adapters/solid/queries.ts',
};
