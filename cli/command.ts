import { HELP, readArguments } from './arguments.js';
import { Failure } from './failure.js';
import { generate } from './generate.js';
import { readOutput, replaceFile } from './output.js';
import { readVersion } from './version.js';

/** A document's text must not move the cursor or recolour a terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

async function perform(args: string[]): Promise<void> {
  const task = readArguments(args);
  if (task === 'help') return console.log(HELP);
  if (task === 'version') return console.log(readVersion());

  const { output, check } = task;
  const present = await readOutput(output);
  const { text, operationCount, notes } = await generate(task.document);
  if (notes.length) {
    console.error(printable(['The client does not do all that the document says:', ...notes].join('\n  ')));
  }
  if (present === text) return console.log(`${output} is up to date.`);
  if (check) throw new Failure(`${output} is missing or out of date. Run the command without --check.`);
  await replaceFile(output, text);
  console.log(`Wrote ${operationCount} ${operationCount === 1 ? 'operation' : 'operations'} to ${output}.`);
}

/** Runs the command, and gives its exit code. */
export async function runCommand(args: string[]): Promise<number> {
  try {
    await perform(args);
    return 0;
  } catch (error) {
    // Uncaught, an error would be shown under its line of the bundle, which is megabytes long.
    const message = error instanceof Failure ? error.message : `Generating failed. ${(error as Error).stack}`;
    console.error(printable(`keyweave: ${message}`));
    return 1;
  }
}
