import { readdirSync, readFileSync } from 'node:fs';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import esbuild from 'rollup-plugin-esbuild';

const read = (file) => readFileSync(`core/signals/graph/${file}`, 'utf8');

/** The options that give each `_internal` property a one-letter name. */
function shortNames() {
  const files = [...readdirSync('core/signals/graph'), '../link.ts'];
  const uses = files.flatMap((file) => read(file).match(/\b_[a-z]\w*/g) ?? []);
  const count = (name) => uses.filter((use) => use === name).length;
  const internals = [...new Set(uses)].sort((a, b) => count(b) - count(a));
  // The commonest names get the letters that are commonest in minified code, which compresses best.
  const mangleCache = Object.fromEntries(internals.map((name, index) => [name, 'teriondaculsfhpvwymbgxkjqz'[index]]));
  return { mangleProps: new RegExp(`^(${internals.join('|')})$`), mangleCache };
}

/** The name of each flag and limit, with its number. */
function constants() {
  const declared = [...(read('flags.ts') + read('limits.ts')).matchAll(/^export const (\w+) = (-?\d+);$/gm)];
  return Object.fromEntries(declared.map(([, name, value]) => [name, value]));
}

/** Turns the object `state` into one variable for each field: `state.depth` becomes `state$depth`. */
function unpackState(code) {
  const declare = (_, fields) => `var ${fields.replace(/^ +(\w+):/gm, 'state$$$1 =').replaceAll(' = void 0', '')};`;
  return code.replace(/^const state = \{$(.+?)^\};$/ms, declare).replace(/\bstate\.(\w+)/g, 'state$$$1');
}

/**
 * Does for the signals what a user's minifier can't. It joins the files of `graph/` into one module, since calls across
 * modules took a fifth more time. It also shortens internal properties, and writes constants in place.
 */
export function compactSignals() {
  const options = { ...shortNames(), define: constants() };
  const constantImport = /^import \{[^}]*\} from "\.\/(graph\/)?(flags|limits)\.js";$/gm;
  const shorten = {
    name: 'compact-signals',
    async transform(source, id) {
      if (!/[\\/]core[\\/]signals[\\/].+\.ts$/.test(id)) return null;
      const { code } = await transform(source.replace(constantImport, ''), options);
      // Each use of a module's `let` costs a check that it has been initialised: about 4% of the benchmark.
      return { code: code.replace(/^let /gm, 'var '), map: null };
    },
  };
  return {
    ...shorten,
    async load(id) {
      if (!/[\\/]core[\\/]signals[\\/]graph\.ts$/.test(id)) return null;
      const graph = await rollup({ input: id, plugins: [esbuild({ target: 'es2022' }), shorten] });
      const { output } = await graph.generate({});
      return unpackState(output[0].code);
    },
  };
}
