// ESLint rules for the layout. They judge the file that an import leads to, so they hold at any folder depth and for any
// spelling of a path. An import of types counts like any other.

import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = fileURLToPath(new URL('..', import.meta.url));

const isRelative = (specifier) => specifier.startsWith('.');

/** A file as the rules name it: `core/keys/link.ts`. */
const nameOf = (file) => relative(root, file).replaceAll(sep, '/');

/** TypeScript's imports name the `.js` file that a source file becomes. */
const resolveImport = (importer, specifier) => resolve(dirname(importer), specifier).replace(/\.js$/, '.ts');

/** A visitor that calls `check` with the specifier of each static import and re-export. */
function onImports(check) {
  const visit = ({ source }) => source && check(source.value, source);
  return { ImportDeclaration: visit, ExportNamedDeclaration: visit, ExportAllDeclaration: visit };
}

const allowedImports = {
  meta: { schema: [{ type: 'object' }] },
  create(context) {
    const [{ folders, packages }] = context.options;
    const isAllowed = (specifier) => {
      if (!isRelative(specifier)) return packages === 'any' || packages.includes(specifier);
      const target = nameOf(resolveImport(context.filename, specifier));
      return folders.some((folder) => target.startsWith(`${folder}/`));
    };
    const allowed = [...folders, ...(packages === 'any' ? ['packages'] : packages)].join(', ');

    return onImports((specifier, node) => {
      if (!isAllowed(specifier)) context.report({ node, message: `This file may import only from ${allowed}.` });
    });
  },
};

/** By file, with the time of its last change, since an editor keeps the linter running. */
const knownImports = new Map();

function importsOf(file) {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return [];
  if (knownImports.get(file)?.changedAt !== stats.mtimeMs) {
    const specifiers = ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);
    const files = specifiers.filter(isRelative).map((specifier) => resolveImport(file, specifier));
    knownImports.set(file, { changedAt: stats.mtimeMs, files });
  }
  return knownImports.get(file).files;
}

/** The shortest chain of imports from `start` to `goal`, if there is one. */
function findChain(start, goal) {
  // A Map's iterator also visits what is added on the way, which makes this a breadth-first search.
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
}

const noCircles = {
  meta: { schema: [] },
  create(context) {
    const { filename } = context;
    return onImports((specifier, node) => {
      const chain = isRelative(specifier) && findChain(resolveImport(filename, specifier), filename);
      if (!chain) return;
      const circle = [filename, ...chain].map(nameOf).join(' → ');
      context.report({ node, message: `These imports form a circle: ${circle}. Move what they share to a new file.` });
    });
  },
};

export const layout = { rules: { 'allowed-imports': allowedImports, 'no-circles': noCircles } };
