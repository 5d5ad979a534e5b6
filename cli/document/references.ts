import { Failure } from '../failure.js';
import { loadFile, type Loaded } from './load.js';
import { isObject, Node } from './node.js';

/** Many documents leave a `%` unescaped. */
export function decodeLeniently(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function unescapeKey(key: string): string {
  return decodeLeniently(key).replaceAll('~1', '/').replaceAll('~0', '~');
}

/** The schema that has an `$anchor`. */
function findAnchor(node: Node, anchor: string, seen = new Set<unknown>()): Node | undefined {
  if (typeof node.value !== 'object' || !node.value || seen.has(node.value)) return undefined;
  seen.add(node.value);
  if (node.text('$anchor') === anchor) return node;
  for (const key of Object.keys(node.value)) {
    const found = findAnchor(node.at(key), anchor, seen);
    if (found) return found;
  }
  return undefined;
}

/** Follows `$ref`s, and loads each file that they name once. */
export class References {
  private readonly files = new Map<string, Loaded>();

  constructor(root: Loaded) {
    this.files.set(root.url.href, root);
  }

  private async fileAt(from: Node, address: string): Promise<Loaded> {
    if (!address) return from.file;
    const base = from.file.url;
    const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
    const isWeb = url?.protocol === 'http:' || url?.protocol === 'https:';
    // A server's document must not copy a local file into the output.
    const isLocal = url?.protocol === 'file:' && base.protocol === 'file:';
    if (!url || !(isWeb || isLocal)) {
      from.fail('has a $ref that is neither on the web nor a file beside a local document');
    }
    try {
      if (!this.files.has(url.href)) this.files.set(url.href, await loadFile(url));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      throw new Failure(`${from.describe("has a $ref that can't be followed")} ${error.message}`);
    }
    return this.files.get(url.href)!;
  }

  /** What a reference that stands in `from` names. */
  async resolve(from: Node, reference: string): Promise<Node> {
    const [address, ...rest] = reference.split('#');
    const fragment = rest.join('#');
    const root = Node.rootOf(await this.fileAt(from, address!));
    const keys = fragment.split('/').slice(1).map(unescapeKey);
    const isAnchor = fragment && !fragment.startsWith('/');
    const target = isAnchor ? findAnchor(root, fragment) : keys.reduce((node, key) => node.at(key), root);
    if (!target?.exists) from.fail(`has a $ref to "${address!.split('?')[0]}#${fragment}", which does not exist`);
    return target;
  }

  /** The object that a node is, or that its references lead to. */
  async follow(start: Node): Promise<Node> {
    const seen = new Set<unknown>();
    let node = start;
    for (let reference = node.text('$ref'); reference !== undefined; reference = node.text('$ref')) {
      if (seen.has(node.value)) start.fail('has a $ref that leads back to itself');
      seen.add(node.value);
      node = await this.resolve(node, reference);
    }
    node.checkReference();
    if (node.exists && !isObject(node.value)) node.fail('must be an object');
    return node;
  }
}
