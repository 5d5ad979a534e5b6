import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generate } from '../../../cli/generate.js';
import { root } from '../../package/checkout.js';
import { configure, installedProject } from '../../types/installed-project.js';
import { tsc } from '../../types/tsc.js';

const project = installedProject(['vitest']);

test('generated types compile by themselves and fit their calls, as do those of a committed file', async () => {
  cpSync(join(root, 'tests/cli/types/zoo.test-d.ts'), join(project, 'zoo.test-d.ts'));
  cpSync(join(root, 'tests/cli/pinned'), project, { recursive: true, filter: (path) => !path.endsWith('.test.ts') });
  const { text } = await generate(join(root, 'tests/cli/types/zoo.yaml'));
  // Unchecked, a fault in the file would silently be `any`.
  writeFileSync(join(project, 'zoo.gen.ts'), text.replace('// @ts-nocheck', ''));
  expect(await tsc(configure(project, 'generated', ['*.ts']))).toBe('');
}, 180_000);
