/** Prints a Markdown table under a title. All columns but the first hold figures. */
export function printTable(title, header, rows) {
  const lines = [header, header.map((_, column) => (column ? '---:' : '---')), ...rows];
  console.log(`${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}
