import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Lets the files import only what matches one of `allowed`, types included. */
function mayImport(files, allowed, message) {
  const regex = `^(?!(${allowed.join('|')})$)`;
  return {
    files,
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportExpression, TSImportType', message: 'Use a static import, which the import rules check.' },
      ],
    },
  };
}

const below = '[\\w-]+(/[\\w-]+)*\\.js';
const own = `\\./${below}`;
const keys = `\\.\\./keys/${below}`;
const core = `\\.\\./\\.\\./core/${below}`;
const adapter = (name, packages) =>
  mayImport([`adapters/${name}/**`], [own, core, ...packages], 'An adapter imports the core and its own framework.');

export default defineConfig(
  { ignores: ['**/dist'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  { files: ['core/**', 'adapters/**'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' } },
  // A bare read is how a test depends on a signal, and how a type test names a member.
  { files: ['tests/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },

  mayImport(['core/**'], [own], 'Keys and signals stand alone, and the core imports no package.'),
  mayImport(['core/client/*', 'core/cache/*'], [own, keys], 'The client and the cache layer import only the keys.'),
  mayImport(['core/client/*/*'], [own, '\\.\\./' + below, `\\.\\./${keys}`], 'The client imports only the keys.'),
  mayImport(['core/signals/*/*'], [own, '\\.\\./' + below], 'The signals stand alone.'),
  adapter('vanilla', ['@tanstack/query-core']),
  adapter('vue', ['vue', '@tanstack/vue-query']),
  adapter('solid', ['solid-js', '@tanstack/solid-query']),
  {
    files: ['examples/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '\\.\\./(core|adapters|dist|tests)/', message: 'Import keyweave by name.' }] },
      ],
    },
  },
);
