import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';
import { layout } from './build/import-rules.mjs';

/** Lets the files in `folder` import one another, the `others` folders and the `packages`, and nothing else. */
function room(folder, others = [], packages = []) {
  return {
    files: [`${folder}/**`],
    rules: { 'layout/allowed-imports': ['error', { folders: [folder, ...others], packages }] },
  };
}

const core = (...parts) => parts.map((part) => `core/${part}`);

export default defineConfig(
  { ignores: ['**/dist', '**/.nuxt', '**/.nitro', '**/.output'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  { files: ['core/**', 'adapters/**'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' } },
  // A bare read is how a test depends on a signal, and how a type test names a member.
  { files: ['tests/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
  {
    // Nuxt imports these by itself, and names a page's file for its route.
    files: ['examples/nuxt/**'],
    languageOptions: { globals: { useNuxtApp: 'readonly', useRoute: 'readonly', ref: 'readonly', loaded: 'readonly' } },
    rules: { 'vue/multi-word-component-names': 'off' },
  },

  { plugins: { layout } },
  { files: ['core/**', 'adapters/**', 'cli/**'], rules: { 'layout/no-circles': 'error' } },
  {
    files: ['core/**', 'adapters/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportExpression, TSImportType', message: 'Use a static import, which the import rules check.' },
      ],
    },
  },
  // Where rooms lie within each other, the later one counts.
  room('core'),
  room('core/values'),
  room('core/signals'),
  room('core/keys', core('values')),
  room('core/client', core('keys', 'values')),
  room('core/client/wire', core('keys', 'values')),
  room('core/cache', core('keys', 'values')),
  room('core/streams', core('client', 'cache', 'keys', 'values')),
  room('core/collections', core('cache', 'keys', 'values')),
  room('core/outbox', core('collections', 'cache', 'signals', 'keys', 'values')),
  room('adapters/vanilla', ['core'], ['@tanstack/query-core']),
  room('adapters/vue', ['core'], ['vue', '@tanstack/vue-query']),
  room('adapters/solid', ['core'], ['solid-js', '@tanstack/solid-query']),
  room('cli', ['core'], 'any'),
  {
    files: ['examples/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '\\.\\./(core|adapters|cli|dist|tests)/', message: 'Import keyweave by name.' }] },
      ],
    },
  },
);
