import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../checkout.js';
import { APP_PAGES } from './app-pages.js';
import { checkPages } from './check-pages.js';
import { blocksOf } from './code-blocks.js';

// Each block is a module of its own. One whose first line names a file, like `// api.ts`, can be imported as './api'.
// A `tsx` block is Solid's JSX, of a `vue` block the script is checked, and './schema' is the pet store in this folder.

test('the TypeScript in the README and the docs compiles against the built package', () => {
  const docs = existsSync(join(root, 'docs')) ? readdirSync(join(root, 'docs')) : [];
  const isChecked = (name: string) => name.endsWith('.md') && !APP_PAGES.includes(name.slice(0, -'.md'.length));
  const names = ['README.md', ...docs.filter(isChecked).map((name) => `docs/${name}`)];
  const pages = Object.fromEntries(names.map((name) => [name, readFileSync(join(root, name), 'utf8')]));
  expect(blocksOf('README.md', pages['README.md']!)).not.toEqual([]);
  expect(checkPages(pages)).toEqual([]);
});

test('a fault in any kind of block is reported at its line, and blocks find one another', () => {
  const page = (...blocks: string[][]) =>
    blocks.map(([kind, ...code]) => `\`\`\`${kind}\n${code.join('\n')}\n\`\`\`\n`).join('');
  const faults = checkPages({
    'README.md': page([
      'ts',
      '// api.ts: no framework',
      "import { openapi } from 'keyweave';",
      "import type { paths } from './schema';",
      "export const api = openapi<paths>('/api');",
    ]),
    'docs/own.md': page(
      ['ts', '// api.ts', 'export const api = 1;'],
      ['ts', "import { api } from './api';", 'api.toFixed();', 'api.pets;'],
      ['ts', 'api;'],
      ['sh', 'npm test'],
    ),
    'docs/solid.md': page(['tsx', "import { api } from './api';", '<a class={api.$url()} />;', '<a className="" />;']),
    'docs/vue.md': page([
      'vue',
      '<template><Other /></template>',
      '<script setup lang="ts">',
      "import { api } from './api';",
      "import Other from './Other.vue';",
      'const props = defineProps<{ id: number }>();',
      '(await api.pets(props.id).get()).nmae;',
      '</script>',
    ]),
  });
  expect(faults.map((fault) => fault.split(': ')[0])).toEqual([
    'docs/own.md:8',
    'docs/own.md:11',
    'docs/solid.md:4',
    'docs/vue.md:7',
  ]);
});
