import { basename } from 'node:path';
import type { Schema, Schemas } from './model.js';
import { isObject, type Node } from './node.js';
import { decodeLeniently, type References } from './references.js';
import { faultsOf, TYPES } from './schema-faults.js';
import { COMBINATIONS, unusedName } from './schema-walk.js';

const TEXTS = ['format', 'title', 'description', 'contentMediaType', 'contentEncoding'] as const;
const FLAGS = ['nullable', 'readOnly', 'writeOnly', 'deprecated'] as const;

/** With one of these beside it, a `$ref` is no longer the whole type. */
const STRUCTURE = ['properties', 'required', 'allOf', 'anyOf', 'oneOf', 'enum', 'const'] as const;

const WORDS_BESIDE_REFERENCE = /^(\$ref|\$comment|title|summary|description|examples?|x-.*)$/;

/** YAML has numbers that no type can name. */
function isLiteral(value: unknown): boolean {
  return value !== undefined && (typeof value !== 'number' || Number.isFinite(value));
}

/** The keywords that hold no other schema. One whose value is of the wrong kind is left out. */
function readLeaves(node: Node): Schema {
  const given = node.value as Record<string, unknown>;
  const schema: Schema = {};
  for (const key of TEXTS) if (key in given && node.text(key)) schema[key] = node.text(key);
  for (const key of FLAGS) if (node.flag(key)) schema[key] = true;

  // An unquoted `null` in a list of types is YAML's own.
  const types = [given.type]
    .flat()
    .map(String)
    .filter((type) => TYPES.includes(type));
  if (given.type && types.length) schema.type = types.length > 1 ? types : types[0];
  if (given.type === 'file') Object.assign(schema, { type: 'string', format: 'binary' });
  if (Array.isArray(given.required)) schema.required = given.required.map(String);
  if (Array.isArray(given.enum) && given.enum.length) schema.enum = given.enum.filter(isLiteral);
  if (given.const === null) schema.type = 'null';
  else if (isLiteral(given.const)) schema.const = given.const;
  if (given.default !== undefined) schema.default = given.default;
  return schema;
}

/** Many documents list the values of a list's items on the list. Taken at their word, they would allow no list. */
function moveEnumToItems(schema: Schema): void {
  if (schema.type !== 'array' || !schema.enum || schema.enum.some(Array.isArray)) return;
  schema.items = { enum: schema.enum, ...schema.items };
  delete schema.enum;
}

/** The `$ref` of a schema that adds nothing to it but words. */
function bareReference(node: Node): string | undefined {
  if (!isObject(node.value)) return undefined;
  const isBare = Object.keys(node.value).every((key) => WORDS_BESIDE_REFERENCE.test(key));
  return isBare && typeof node.value.$ref === 'string' ? node.value.$ref : undefined;
}

/** Reads schemas, and gives each that is referred to a name, wherever it stands. */
export class SchemaReader {
  readonly schemas: Schemas = new Map();
  private readonly names = new Map<unknown, string>();
  /** Where each named schema stands. */
  private readonly places = new Map<string, Node>();
  /** The schemas that are being read, by which one that holds itself through a YAML alias is noticed. */
  private readonly open = new Set<unknown>();

  constructor(
    private readonly references: References,
    private readonly components: Node,
    private readonly notes: Set<string>,
  ) {}

  /** Names the components. One that only points at a schema with no name, as in another file, gives that its own. */
  async nameComponents(): Promise<void> {
    const members = this.components.members();
    for (const node of members) this.register(node, node.key);
    for (const member of members) {
      let node = member;
      for (let reference = bareReference(node); reference !== undefined; reference = bareReference(node)) {
        node = await this.references.resolve(node, reference);
        if (!isObject(node.value) || this.names.has(node.value)) break;
        this.register(node, member.key);
      }
    }
  }

  private register(node: Node, name: string): string {
    if (!this.names.has(node.value)) this.names.set(node.value, name);
    this.schemas.set(name, {});
    this.places.set(name, node);
    return name;
  }

  private nameOf(node: Node): string {
    const wanted = node.key || decodeLeniently(basename(node.file.url.pathname)).replace(/\.\w+$/, '');
    return this.names.get(node.value) ?? this.register(node, unusedName(this.schemas, wanted));
  }

  /** Reads every schema that has been given a name so far, and those that these refer to. */
  async finish(): Promise<void> {
    for (const [name, node] of this.places) {
      const schema = await this.read(node);
      const description = this.components.at(name).text('description');
      this.schemas.set(name, description ? { ...schema, description } : schema);
    }
    for (const [name, node] of this.places) {
      if (this.isLoop(name)) this.notes.add(node.describe('has a $ref that leads back to itself, so it is unknown'));
    }
  }

  private isLoop(name: string): boolean {
    const reached = new Set([this.schemas.get(name)!.$ref]);
    for (const each of reached) if (each !== undefined) reached.add(this.schemas.get(each)!.$ref);
    return reached.has(name);
  }

  async read(node: Node): Promise<Schema> {
    node.checkReference();
    for (const fault of faultsOf(node)) this.notes.add(fault);
    if (node.value === false) return { enum: [] };
    if (!isObject(node.value)) return {};
    if (this.open.has(node.value)) return { $ref: this.nameOf(node) };

    this.open.add(node.value);
    const schema = readLeaves(node);
    await this.readChildren(node, schema);
    this.open.delete(node.value);
    moveEnumToItems(schema);

    const reference = node.at('$ref').value;
    if (typeof reference !== 'string') return schema;
    const $ref = this.nameOf(await this.references.resolve(node, reference));
    const isWhole = !schema.nullable && !STRUCTURE.some((key) => key in schema);
    return isWhole ? { ...schema, $ref } : { ...schema, allOf: [{ $ref }, ...(schema.allOf ?? [])] };
  }

  private async readAll(nodes: Node[]): Promise<Schema[]> {
    const schemas = [];
    for (const node of nodes) schemas.push(await this.read(node));
    return schemas;
  }

  private async readChildren(node: Node, schema: Schema): Promise<void> {
    const given = node.value as Record<string, unknown>;
    for (const key of COMBINATIONS) node.at(key).checkReference();
    for (const key of ['properties', 'patternProperties'] as const) {
      if (!isObject(given[key])) continue;
      const members = node.at(key).members();
      const schemas = await this.readAll(members);
      schema[key] = Object.fromEntries(members.map((member, index) => [member.key, schemas[index]!]));
    }
    for (const key of ['allOf', 'anyOf', 'oneOf', 'prefixItems'] as const) {
      if (Array.isArray(given[key]) && given[key].length) schema[key] = await this.readAll(node.at(key).items());
    }
    for (const key of ['additionalProperties', 'items', 'contentSchema'] as const) {
      if (isObject(given[key]) || given[key] === true) schema[key] = await this.read(node.at(key));
    }
    if (Array.isArray(given.items)) schema.prefixItems = await this.readAll(node.at('items').items());
    if (schema.items || schema.prefixItems) schema.type ??= 'array';

    const propertyName = given.discriminator && node.at('discriminator').text('propertyName');
    if (typeof propertyName === 'string') {
      schema.discriminator = { propertyName, mapping: await this.readMapping(node.at('discriminator').at('mapping')) };
    }
  }

  /** A mapping is only a hint for the types, so an entry that leads nowhere is only noted. */
  private async readMapping(node: Node): Promise<Map<string, string>> {
    const mapping = new Map<string, string>();
    for (const { key, value } of isObject(node.value) ? node.members() : []) {
      const named = this.components.at(`${value}`);
      const target = named.exists ? named : await this.references.resolve(node, `${value}`).catch(() => undefined);
      if (target) mapping.set(key, this.nameOf(target));
      else this.notes.add(node.at(key).describe('names no schema, so it is ignored'));
    }
    return mapping;
  }
}
