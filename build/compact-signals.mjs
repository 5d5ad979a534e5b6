import { readFileSync } from 'node:fs';
import { transform } from 'esbuild';

/**
 * Does for the signal graph what a user's minifier can't: gives its `_internal` properties one-letter names, and writes
 * each flag's number in place of its name, which the engine would otherwise load from another module at every use.
 */
export function compactSignals() {
  const read = (file) => readFileSync(`core/signals/${file}`, 'utf8');
  const uses = (read('nodes.ts') + read('graph.ts')).match(/\b_[a-z]\w*/g);
  const count = (name) => uses.filter((use) => use === name).length;
  const internals = [...new Set(uses)].sort((a, b) => count(b) - count(a));
  // The commonest names get the letters that are commonest in minified code, which compresses best.
  const mangleCache = Object.fromEntries(internals.map((name, index) => [name, 'teriondaculsfhpvwymbgxkjqz'[index]]));
  const flags = [...read('flags.ts').matchAll(/^export const (\w+) = (\d+);$/gm)];
  const define = Object.fromEntries(flags.map(([, name, value]) => [name, value]));
  const mangleProps = new RegExp(`^(${internals.join('|')})$`);
  const flagImport = /^import \{[^}]*\} from "\.\/flags\.js";$/m;
  return {
    name: 'compact-signals',
    async transform(source, id) {
      if (!/[\\/]core[\\/]signals[\\/].+\.ts$/.test(id)) return null;
      const { code } = await transform(source.replace(flagImport, ''), { define, mangleProps, mangleCache });
      // Each use of a module's `let` costs a check that it has been initialised: about 4% of the benchmark.
      return { code: code.replace(/^let /gm, 'var '), map: null };
    },
  };
}
