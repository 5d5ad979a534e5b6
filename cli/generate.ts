import { readApi } from './document/read-api.js';
import { printFile } from './print-file.js';
import { buildTable } from './table/build-table.js';
import { writeTypes } from './types/write-types.js';

export interface Generated {
  text: string;
  operationCount: number;
  /** What the document says and the client does not do, one line each. */
  notes: string[];
}

/** Turns the document at a path or a URL into the text of a generated file. */
export async function generate(location: string): Promise<Generated> {
  const api = await readApi(location);
  const text = printFile(buildTable(api), writeTypes(api));
  return { text, operationCount: api.operations.filter(({ isAlias }) => !isAlias).length, notes: api.notes };
}
