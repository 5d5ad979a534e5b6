import { Failure } from '../failure.js';
import { nameOf, type Loaded } from './load.js';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A value in a file, with the way to it. A document may hold anything anywhere, so each reader checks its kind. */
export class Node {
  constructor(
    readonly file: Loaded,
    readonly value: unknown,
    readonly parent?: Node,
    readonly key = '',
  ) {}

  static rootOf(file: Loaded): Node {
    return new Node(file, file.content);
  }

  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  /** The keys that lead here from the file's root. */
  get keys(): string[] {
    return this.parent ? [...this.parent.keys, this.key] : [];
  }

  at(key: string): Node {
    const { value } = this;
    const has = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
    return new Node(this.file, has ? (value as Record<string, unknown>)[key] : undefined, this, key);
  }

  /** The members of a map. Some tools write an empty one as `[]`. */
  members(): Node[] {
    if (!this.exists || (Array.isArray(this.value) && !this.value.length)) return [];
    if (!isObject(this.value)) this.fail('must be an object');
    this.checkReference();
    return Object.keys(this.value).map((key) => this.at(key));
  }

  items(): Node[] {
    if (!this.exists) return [];
    this.checkReference();
    if (!Array.isArray(this.value)) this.fail('must be a list');
    return this.value.map((_, index) => this.at(`${index}`));
  }

  /** A member as text. YAML reads an unquoted `title: 404` as a number. */
  text(key: string): string | undefined {
    const { value } = this.at(key);
    return ['string', 'number', 'boolean'].includes(typeof value) ? `${value}` : undefined;
  }

  /** A member as a boolean, also where it is quoted. */
  flag(key: string): boolean | undefined {
    const text = this.text(key)?.toLowerCase();
    return text === 'true' || text === 'false' ? text === 'true' : undefined;
  }

  /** YAML reads an unquoted `$ref: #/a` as `null` and a comment. */
  checkReference(): void {
    if (this.at('$ref').value !== null) return;
    this.fail(`has an empty $ref. Quote it, as in $ref: '#/components/schemas/Pet', since # starts a comment in YAML`);
  }

  /** A sentence about this place. */
  describe(problem: string): string {
    return `In ${nameOf(this.file.url)}, ${this.keys.join(' > ') || 'the root'} ${problem}.`;
  }

  fail(problem: string): never {
    throw new Failure(this.describe(problem));
  }
}
