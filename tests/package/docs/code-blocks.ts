/** One TypeScript module in a Markdown page. */
export interface Block {
  page: string;
  /** The page's line, counted from 1, on which the code starts. */
  line: number;
  extension: 'ts' | 'tsx';
  code: string;
  /** What other blocks import it by: a first line of `// api.ts` → `'api'`. */
  name: string | undefined;
}

const FENCE = /^([ \t]*)(`{3,})(\w*).*\n([^]*?)^[ \t]*\2[ \t]*$/gm;

/** Blanks all but the scripts of a single-file component, and so keeps their lines. */
function scriptsOf(component: string): string {
  const parts = component.split(/<script\b[^>]*>([^]*?)<\/script>/);
  return parts.map((part, index) => (index % 2 ? part : part.replace(/.+/g, ''))).join('');
}

export function blocksOf(page: string, markdown: string): Block[] {
  const text = markdown.replaceAll('\r\n', '\n');
  return [...text.matchAll(FENCE)]
    .filter(([, , , language]) => /^(ts|typescript|tsx|vue)$/.test(language!))
    .map(({ 3: language, 4: code, index }) => ({
      page,
      line: text.slice(0, index).split('\n').length + 1,
      extension: language === 'tsx' ? 'tsx' : 'ts',
      code: language === 'vue' ? scriptsOf(code!) : code!,
      name: /^[ \t]*\/\/ ([\w./-]+)\.tsx?\b/.exec(code!)?.[1],
    }));
}

/** The block that `from` imports as `name`: on its own page the nearest above, else in the README, else anywhere. */
export function findBlock(blocks: Block[], from: Block, name: string): Block | undefined {
  const named = blocks.filter((block) => block.name === name && block !== from);
  const onPage = named.filter((block) => block.page === from.page);
  return (
    onPage.findLast((block) => block.line < from.line) ??
    onPage[0] ??
    named.find((block) => block.page === 'README.md') ??
    named[0]
  );
}
