import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { entries } from '../../entries.mjs';
import { root } from './checkout.js';

const pathOf = (entry: string) => join(root, `dist/${entry}.d.ts`);
const names = Object.keys(entries);

// Only our own declarations are read: a framework's types are not our API.
const program = ts.createProgram(names.map(pathOf), {
  moduleResolution: ts.ModuleResolutionKind.Classic,
  noLib: true,
  types: [],
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

function exportsOf(entry: string): { name: string; symbol: ts.Symbol }[] {
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(pathOf(entry))!)!)
    .map((symbol) => ({
      name: symbol.name,
      symbol: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    }));
}

/** An entry's declarations without comments, by name, so that moving one changes nothing. Shared ones are the core's. */
function declarationsOf(entry: string): string[] {
  const isShared = (file: ts.SourceFile) => file.fileName.includes('/dist/types/');
  const nameOf = (text: string) => /^(?:declare )?(?:abstract )?\w+ ([\w$]+)/.exec(text)![1]!;
  return program
    .getSourceFiles()
    .filter((file) => file === program.getSourceFile(pathOf(entry)) || (entry === 'index' && isShared(file)))
    .flatMap((file) =>
      file.statements
        .filter((statement) => !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement))
        .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, file)),
    )
    .sort((a, b) => nameOf(a).localeCompare(nameOf(b), 'en'));
}

describe.each(names)('%s', (entry) => {
  // After a change that is meant: npm test -- public-api --update
  test('has the exports and declarations of its snapshot', async () => {
    const exported = exportsOf(entry).map(
      ({ name, symbol }) => `export ${symbol.flags & ts.SymbolFlags.Value ? '' : 'type '}${name}`,
    );
    const text = `${exported.sort().join('\n')}\n\n${declarationsOf(entry).join('\n\n')}\n`;
    await expect(text).toMatchFileSnapshot(`public-api/${entry}.txt`);
  });

  test('has TSDoc on every export and overload, and an example for every value', () => {
    const faults = exportsOf(entry).flatMap(({ name, symbol }) => {
      const docs = symbol.declarations!.map((node) => ts.getJSDocCommentsAndTags(node).filter(ts.isJSDoc));
      if (!docs.every((comments) => comments.some((doc) => doc.comment))) return `${name} has no TSDoc`;
      const hasExample = symbol.getJsDocTags(checker).some((tag) => tag.name === 'example');
      return symbol.flags & ts.SymbolFlags.Value && !hasExample ? `${name} has no example` : [];
    });
    expect(faults).toEqual([]);
  });

  test('declares no any', () => {
    expect(declarationsOf(entry).filter((text) => /\bany\b/.test(text))).toEqual([]);
  });
});
