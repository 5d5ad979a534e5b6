import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../checkout.js';
import { blocksOf, findBlock } from './code-blocks.js';

// The blocks stand in this folder, so `keyweave` is the built package and './schema' is the pet store.
const folder = join(root, 'tests/package/docs').replaceAll('\\', '/');

const { options } = ts.convertCompilerOptionsFromJson(
  {
    target: 'ES2022',
    module: 'ESNext',
    moduleResolution: 'bundler',
    moduleDetection: 'force',
    lib: ['ES2023', 'DOM', 'DOM.Iterable'],
    types: ['node', 'vite/client'],
    jsx: 'preserve',
    jsxImportSource: 'solid-js',
    strict: true,
    skipLibCheck: true,
  },
  folder,
);

/** Type-checks the blocks of Markdown pages, given by name. Each fault reads `page:line: message`. */
export function checkPages(pages: Record<string, string>): string[] {
  const blocks = Object.entries(pages).flatMap(([page, markdown]) => blocksOf(page, markdown));
  const paths = new Map(blocks.map((block, index) => [block, `${folder}/block-${index}.${block.extension}`]));
  const blockAt = (path: string) => blocks.find((block) => paths.get(block) === path);

  const host = ts.createCompilerHost(options);
  const cache = ts.createModuleResolutionCache(root, (name) => name, options);
  host.getCurrentDirectory = () => root;
  host.readFile = (path) => blockAt(path)?.code ?? ts.sys.readFile(path);
  host.resolveModuleNameLiterals = (literals, importer) =>
    literals.map(({ text }) => {
      const from = blockAt(importer);
      const name = /^\.\/(.*?)(\.js)?$/.exec(text)?.[1];
      const block = from && name && findBlock(blocks, from, name);
      return block
        ? { resolvedModule: { resolvedFileName: paths.get(block)!, extension: `.${block.extension}` } }
        : ts.resolveModuleName(text, importer, options, host, cache);
    });

  const program = ts.createProgram([...paths.values(), `${folder}/components.d.ts`], options, host);
  return blocks.flatMap((block) => {
    const file = program.getSourceFile(paths.get(block)!)!;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((fault) => {
      const line = block.line + file.getLineAndCharacterOfPosition(fault.start ?? 0).line;
      return `${block.page}:${line}: ${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`;
    });
  });
}
