import { splitQuery } from '../wire/path.js';

/** A path as a document spells it, taken apart: `/files/{name}.json/?raw=1`. */
export interface Template {
  /** One for each segment of a key: `['files', '{name}.json']`. */
  parts: string[];
  slash: boolean;
  query: string | undefined;
}

export const PARAMETER = /{([^{}]+)}/g;

/** A slash within braces, as in `{name=shelves/*}`, divides nothing. */
const PART = /(?:{[^{}]+}|[^/])+/g;
const WHOLE_PARAMETER = /^{[^{}]+}$/;

/** What marks a parameter as spanning segments: `{+name}`, `{name=**}`, `{name*}`, `{name+}`. */
const OPERATORS = /^\+|=.*$|[*+]$/g;

export function parseTemplate(spelling: string): Template {
  const [route, query] = splitQuery(spelling);
  return { parts: route.match(PART) ?? [], slash: route.endsWith('/'), query };
}

/** `'+name'` → `'name'`. */
export function bareName(spelt: string): string {
  return spelt.replace(OPERATORS, '');
}

/** The parameters in a template or in one part of it, as they are spelt. */
export function parametersIn(text: string): string[] {
  return [...text.matchAll(PARAMETER)].map(([, spelt]) => spelt!);
}

export function isSlugPart(part: string): boolean {
  return WHOLE_PARAMETER.test(part);
}

export function isNamedPart(part: string): boolean {
  return !parametersIn(part).length;
}

/** Whether dots lead to a path. One that mixes text and parameters, or has its own query or fragment, takes `$path`. */
export function isReachedByDots(spelling: string): boolean {
  const { parts } = parseTemplate(spelling);
  return !/[?#]/.test(spelling) && parts.every((part) => isSlugPart(part) || isNamedPart(part));
}

/** Orders the paths that the same dots lead to, as the types do: a name before a slug, and no slash before one. */
export function precedence({ parts, slash }: Template): string {
  return [...parts.map(isSlugPart), slash].map(Number).join('');
}
