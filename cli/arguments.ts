import { parseArgs } from 'node:util';
import { Failure } from './failure.js';

export const HELP = `Usage: keyweave <document> --output <file> [--check]

Writes a typed client that sends each request as an OpenAPI document says.

  <document>           OpenAPI 3.0 to 3.2, as JSON or YAML: a file, or an http(s) URL
  -o, --output <file>  The TypeScript file to write. It exports createApi and the document's types
      --check          Write nothing, and fail if the file is out of date
  -v, --version        Show the version
  -h, --help           Show this text

Example: keyweave openapi.yaml --output src/api.gen.ts
`;

export interface Task {
  document: string;
  output: string;
  check: boolean;
}

const options = {
  output: { type: 'string', short: 'o' },
  check: { type: 'boolean', default: false },
  version: { type: 'boolean', short: 'v' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** A declaration file could not hold the table. */
const SOURCE_FILE = /(?<!\.d)\.([cm]?ts|tsx)$/;

function misuse(problem: string): never {
  throw new Failure(`${problem}. See "keyweave --help".`);
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    // Node goes on to explain how to pass a name that starts with a dash.
    misuse((error as Error).message.split(/\.\s/)[0]!);
  }
}

/** What the command line asks for. */
export function readArguments(args: string[]): Task | 'help' | 'version' {
  const { values, positionals } = parse(args);
  const { output, check, help, version } = values;
  const [document, ...others] = positionals;
  if (help) return 'help';
  if (version) return 'version';
  if (!document) misuse('Name an OpenAPI document');
  if (others.length) misuse('Name one document, and the file to write after --output');
  if (!output) misuse('Name the file to write, as in --output src/api.gen.ts');
  if (!SOURCE_FILE.test(output)) misuse('The output holds code, so it must be a .ts file and no .d.ts or folder');
  return { document, output, check };
}
