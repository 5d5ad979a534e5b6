import { encodeSegment, slugsWith, slugText, type Path } from '../wire/path.js';
import { ownStyle, startsWith, type Index, type Route, type TablePath } from './lookup.js';
import {
  contentOf,
  isMediaType,
  isStructured,
  joinsSlug,
  keyText,
  parseStyle,
  piecesOf,
  type Style,
  type Writer,
} from './style.js';
import { bareName, isSlugPart, PARAMETER, parametersIn, parseTemplate } from './template.js';

// Takes slugs into a path. The verb is not known yet, so a list or an object is kept as the `simple` style writes it,
// and `sent-path.ts` gives it the style of the operation that is called.

interface SlugForms {
  /** As it stands in a key. */
  text: string;
  encoded: string;
}

/** Whether a slug is a text that, where lists are taken too, would have the key of one: `'a,b'`. */
function looksLikeList(value: unknown): value is string {
  return typeof value === 'string' && keyText([value]) !== value;
}

function takes(style: Style, value: unknown): boolean {
  if (looksLikeList(value)) return joinsSlug(style);
  return Array.isArray(value) ? style.list : style.object;
}

/** The style in which one of `routes` takes a list or an object for a parameter. */
function styleTaking(routes: Route[], nameIn: (route: Route) => string, value: unknown): Style | undefined {
  if (!isStructured(value) && !looksLikeList(value)) return undefined;
  const styles = routes.map((route) => parseStyle(ownStyle(route.rule, 'path', nameIn(route))));
  return styles.find((style) => takes(style, value));
}

function writeSlug(writer: Writer, parent: Path, value: unknown, style: Style | undefined): SlugForms {
  if (!style || isMediaType(style)) {
    const text = slugText(parent, style ? contentOf(writer, 'slug', value, style.name) : value);
    return { text, encoded: encodeSegment(text) };
  }
  const pieces = piecesOf(writer, 'slug', value);
  return { text: slugText(parent, keyText(pieces)), encoded: pieces.map(encodeURIComponent).join(',') };
}

/** The path one slug below `parent`, or `undefined` for a slug that the table says nothing of. */
export function slugPath(index: Index, writer: Writer, parent: Path, value: unknown): Path | undefined {
  if (!isStructured(value) && !looksLikeList(value)) return undefined;
  const depth = parent.segments.length;
  const below = index.byDots.filter((route) => startsWith(route, parent.segments));
  const routes = below.filter(({ parts }) => isSlugPart(parts[depth] ?? ''));
  const style = styleTaking(routes, ({ parts }) => bareName(parts[depth]!.slice(1, -1)), value);
  if (!style || below.some(({ parts }) => parts[depth] === value)) return undefined;
  const { text, encoded } = writeSlug(writer, parent, value, style);
  const { segments, slugs, query } = parent;
  return { segments: [...segments, text], encoded: `${parent.encoded}/${encoded}`, slugs, query };
}

/** The path that a template leads to. Parameters go by their bare names. */
export function templatePath(
  index: Index,
  writer: Writer,
  template: string,
  values: Record<string, unknown> = {},
): TablePath {
  const { parts, slash, query } = parseTemplate(template);
  const routes = [...index.byTemplate.values()].filter(({ spelling }) => spelling === template);
  const path: TablePath = { segments: [], encoded: '', trailingSlash: slash, template };
  const fill = (part: string, form: keyof SlugForms): string =>
    part.replace(PARAMETER, (_, spelt: string) => {
      const name = bareName(spelt);
      const value = values[name];
      const style = styleTaking(routes, () => name, value);
      if (!style) path.slugs = slugsWith(path, value);
      const forms = writeSlug(writer, path, value, style);
      if (routes.length && parametersIn(part).length > 1) path.values = { ...path.values, [name]: forms.encoded };
      return forms[form];
    });

  for (const part of parts) {
    const text = fill(part, 'text');
    path.encoded += `/${fill(part, 'encoded')}`;
    path.segments.push(text);
  }
  if (query) path.query = fill(query, 'encoded');
  return path;
}
