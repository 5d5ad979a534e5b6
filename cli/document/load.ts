import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CORE_SCHEMA, load, mergeTag, YAMLException } from 'js-yaml';
import { Failure } from '../failure.js';

/** A parsed file, and where it was found in the end. */
export interface Loaded {
  url: URL;
  content: unknown;
}

const DOWNLOAD_TIMEOUT = 60_000;

/** YAML 1.2, in which a date or `no` is a string, with the merge keys that many documents use. */
const YAML = { schema: CORE_SCHEMA.withTags(mergeTag), maxDepth: 1000, maxTotalMergeKeys: 1_000_000 };

const WEB_PAGE = /^\s*<(!doctype|html)/i;

/** What copying a document leaves in it, and the parser reports as something else or in a later line. */
const LEFTOVERS = {
  'a Markdown fence': /^```/,
  'a "//" comment': /^\s*\/\//,
  'a no-break space': /^ *\u00a0|:\u00a0/,
  'a $ref that needs quotes': /\$ref: +#/,
};
const NEAR_LINES = 4;

/** A host with a port, or with a path after it. The groups leave out a login and a query, which may be secrets. */
const WITHOUT_SCHEME =
  /^(?:[^/@]+@)?((?:[\w.-]+|\[[\da-f:]+]):\d+(?=[/?]|$)|(?:localhost|[\w-]+(?:\.[\w-]+)+)(?=\/))([^?#]*)/i;

const NEEDS_LOGIN = [401, 403];

export function locate(location: string): URL {
  const [, host, path] = WITHOUT_SCHEME.exec(location) ?? [];
  if (host && !existsSync(location)) {
    throw new Failure(`${host}${path} does not exist. If it is a URL, start it with http:// or https://.`);
  }
  if (!/^(https?|file):\/\//i.test(location)) return pathToFileURL(location);
  if (!URL.canParse(location)) throw new Failure("The document's address is not a valid URL.");
  return new URL(location);
}

/** A file's name in a message. A URL's password and query stay out, as they may be secrets. */
export function nameOf(url: URL): string {
  return url.protocol === 'file:' ? relative('', fileURLToPath(url)) || '.' : url.origin + url.pathname;
}

async function readLocal(url: URL): Promise<Uint8Array> {
  try {
    return await readFile(url);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EISDIR') throw new Failure(`${nameOf(url)} is a folder. Name a JSON or YAML file.`);
    throw new Failure(code === 'ENOENT' ? `${nameOf(url)} does not exist.` : `${nameOf(url)} can't be read (${code}).`);
  }
}

async function download(url: URL): Promise<[Uint8Array, URL]> {
  if (url.username || url.password) {
    throw new Failure(`The address of ${nameOf(url)} holds a login. Download the document, and name the file.`);
  }
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_TIMEOUT) });
    if (!response.ok) {
      const advice = NEEDS_LOGIN.includes(response.status) ? ' Download it with your login, and name the file.' : '';
      throw new Failure(`${nameOf(url)} answered with status ${response.status}.${advice}`);
    }
    return [new Uint8Array(await response.arrayBuffer()), new URL(response.url)];
  } catch (error) {
    if (error instanceof Failure) throw error;
    const { name, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    throw new Failure(`${nameOf(url)} can't be downloaded (${cause?.code ?? cause?.message ?? name}).`);
  }
}

function decode(bytes: Uint8Array, url: URL): string {
  const mark = (bytes[0]! << 8) | bytes[1]!;
  const charset = { 0xfffe: 'utf-16le', 0xfeff: 'utf-16be' }[mark] ?? 'utf-8';
  try {
    const text = new TextDecoder(charset, { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return text;
  } catch {
    // It is refused below, as is UTF-16 without a mark.
  }
  throw new Failure(`${nameOf(url)} is neither UTF-8, nor UTF-16 with a byte-order mark. Save it as UTF-8.`);
}

/** Names a leftover that is near a syntax error. One that is farther away may well be in a description. */
function leftoverNear(text: string, errorLine: number): string {
  const lines = text.split(/\r\n?|\n/, errorLine);
  for (const [name, pattern] of Object.entries(LEFTOVERS)) {
    const index = lines.findLastIndex((line) => pattern.test(line));
    if (index >= Math.max(0, errorLine - NEAR_LINES)) return ` Line ${index + 1} has ${name}.`;
  }
  return '';
}

function parse(text: string, url: URL): unknown {
  if (!text.trim()) throw new Failure(`${nameOf(url)} is empty.`);
  if (WEB_PAGE.test(text)) throw new Failure(`${nameOf(url)} is a web page. Name the JSON or YAML that it shows.`);
  try {
    return JSON.parse(text);
  } catch {
    // JSON is YAML too, and this parser says where it is broken.
  }
  try {
    return load(text, YAML);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const line = error.mark && error.mark.line + 1;
    const place = line ? ` in line ${line}.${leftoverNear(text, line)}` : '.';
    throw new Failure(`${nameOf(url)} is not valid JSON or YAML: ${error.reason}${place}`);
  }
}

export async function loadFile(given: URL): Promise<Loaded> {
  const [bytes, url] = given.protocol === 'file:' ? [await readLocal(given), given] : await download(given);
  return { url, content: parse(decode(bytes, given), given) };
}
