export interface LineSplitter {
  /** The line that has not ended yet. */
  rest: string;
  /** The lines that `text` ends. */
  split(text: string): string[];
}

/** Cuts text that comes in pieces at its line feeds. Only the new piece is searched, which keeps the time linear. */
export function createLineSplitter(): LineSplitter {
  return {
    rest: '',
    split(text) {
      const lines = text.split('\n');
      lines[0] = this.rest + lines[0];
      this.rest = lines.pop()!;
      return lines;
    },
  };
}

const CARRIAGE_RETURN = 13;

/** A line without the CR of its CRLF. An empty one is not looked into, since reading out of bounds is slow. */
export function withoutReturn(line: string): string {
  return line && line.charCodeAt(line.length - 1) === CARRIAGE_RETURN ? line.slice(0, -1) : line;
}

export interface LineJoiner {
  /** The length of the joined lines, or -1 while there is none. */
  size: number;
  add(line: string): void;
  /** Gives the joined lines, and starts afresh. */
  take(): string;
}

const LINES_IN_A_BLOCK = 256;

/**
 * Collects the lines of one item. They are joined a block at a time: appending each to a string takes 32 bytes or more
 * a line, so that an endless item of empty lines would take 500 MB to reach the default limit.
 */
export function createLineJoiner(): LineJoiner {
  let text = '';
  /** The lines after the first that `text` still lacks. */
  const block: string[] = [];

  function flush(): void {
    text += `\n${block.splice(0).join('\n')}`;
  }

  return {
    size: -1,
    add(line) {
      if (this.size < 0) text = line;
      else if (block.push(line) === LINES_IN_A_BLOCK) flush();
      this.size += line.length + 1;
    },
    take() {
      if (block.length) flush();
      this.size = -1;
      return text;
    },
  };
}
