// Type-checks the program on standard input, which imports the built package by name, and prints what that cost.
// It runs in a process of its own, so that each program meets a compiler as cold as `tsc` is.
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const source = await text(process.stdin);
const path = fileURLToPath(new URL('program.ts', import.meta.url)).replaceAll('\\', '/');
const options = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
  types: [],
  strict: true,
  skipLibCheck: true,
};
const host = ts.createCompilerHost(options);
host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
host.readFile = (name) => (name === path ? source : ts.sys.readFile(name));

const program = ts.createProgram([path], options, host);
// Parsing and binding end here, as in the "Check time" of `tsc`. Their garbage is not the checker's to pay for.
program.getTypeChecker();
globalThis.gc?.();

const start = performance.now();
const cpuStart = process.cpuUsage();
const faults = [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics()];
const { user, system } = process.cpuUsage(cpuStart);

console.log(
  JSON.stringify({
    milliseconds: performance.now() - start,
    cpuMilliseconds: (user + system) / 1000,
    instantiations: program.getInstantiationCount(),
    errors: ts.formatDiagnostics(faults, host),
  }),
);
