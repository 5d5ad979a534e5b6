// An API as the rest of the command sees it: one document, with all but its schemas' references followed.

/** The keywords that bear on types or on the wire. A `$ref` holds a name among the API's schemas. */
export interface Schema {
  $ref?: string;
  type?: string | string[];
  format?: string;
  enum?: unknown[];
  const?: unknown;
  nullable?: boolean;
  required?: string[];
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema;
  items?: Schema;
  prefixItems?: Schema[];
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  contentSchema?: Schema;
  contentMediaType?: string;
  contentEncoding?: string;
  readOnly?: boolean;
  writeOnly?: boolean;
  /** Its mapping leads from a value to a schema's name. */
  discriminator?: { propertyName: string; mapping: Map<string, string> };
  title?: string;
  description?: string;
  deprecated?: boolean;
  default?: unknown;
  /** A TypeScript type that stands for the schema as it is written here. It never comes from a document. */
  typeText?: string;
}

export type Schemas = Map<string, Schema>;

/** How a parameter or a form's field is written, as far as the document says. */
export interface Serialisation {
  style?: string | undefined;
  explode?: boolean | undefined;
  allowReserved?: boolean | undefined;
  contentType?: string | undefined;
}

export interface Parameter extends Serialisation {
  name: string;
  in: 'path' | 'query' | 'header';
  required: boolean;
  spanning: boolean;
  schema: Schema;
  description?: string | undefined;
  deprecated?: boolean | undefined;
}

/** One media type of a body. */
export interface Media {
  type: string;
  schema: Schema;
  itemSchema?: Schema | undefined;
  encoding: Map<string, Serialisation>;
}

export interface Operation {
  /** In upper case. */
  method: string;
  /** As the document spells it. */
  path: string;
  /** Set where this is another operation again, under its path without the query or the fragment. */
  isAlias?: boolean;
  /** The query that an alias's path has lost. */
  search?: string | undefined;
  id?: string | undefined;
  summary?: string | undefined;
  description?: string | undefined;
  deprecated?: boolean | undefined;
  parameters: Parameter[];
  body?: { required: boolean; content: Media[] } | undefined;
  /** By status. */
  responses: Map<string, Media[]>;
}

export interface Api {
  operations: Operation[];
  schemas: Schemas;
  /** What the document says and the client does not do. */
  notes: string[];
}
