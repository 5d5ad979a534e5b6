import { rmSync } from 'node:fs';
import { dts } from 'rollup-plugin-dts';
import esbuild from 'rollup-plugin-esbuild';
import { bundleCommand } from './build/bundle-command.mjs';
import { compactSignals } from './build/compact-signals.mjs';
import { entries } from './entries.mjs';

const external = [/^@tanstack\//, 'solid-js', 'vue'];
const clean = { name: 'clean', renderStart: () => rmSync('dist', { recursive: true, force: true }) };

export default [
  {
    input: entries,
    external,
    // As package.json says. Otherwise the build has bare imports, of which a user's bundler warns.
    treeshake: { moduleSideEffects: false },
    plugins: [clean, esbuild({ target: 'es2022' }), compactSignals(), bundleCommand()],
    // One file a module: all entries share one core, and a bundler can drop whole parts of it.
    output: { dir: 'dist', preserveModules: true, preserveModulesRoot: '.' },
  },
  {
    input: entries,
    external,
    plugins: [dts()],
    output: { dir: 'dist', chunkFileNames: 'types/[name].d.ts', minifyInternalExports: false },
  },
];
