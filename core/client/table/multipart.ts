import { essenceOf } from './body-type.js';

/** One part of a multipart body. */
export interface Part {
  name: string;
  value: string | Blob;
  /** The content type of a text, or of a file that has none of its own. */
  type?: string | undefined;
}

/** An encoded body, and its content type unless `fetch` knows that. */
export interface Body {
  data: unknown;
  type?: string | undefined;
}

/** As the HTML standard escapes a name, which then can't end its quotes or its line. */
function quoted(name: string): string {
  return `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
}

function headOf({ name, value, type }: Part): string {
  const disposition = `Content-Disposition: form-data; name=${quoted(name)}`;
  if (typeof value === 'string') return type ? `${disposition}\r\nContent-Type: ${type}` : disposition;
  const filename = quoted((value as File).name ?? 'blob');
  return `${disposition}; filename=${filename}\r\nContent-Type: ${value.type || type || 'application/octet-stream'}`;
}

/** In lower case, since a `Blob` turns its type into that. */
function randomBoundary(): string {
  return `keyweave-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
}

/** `FormData` can give a part a type only by making it a file, so a body with such a part is written here. */
export function multipartBody(parts: Part[], declared: string): Body {
  const needsType = ({ value, type }: Part): boolean => !!type && (typeof value === 'string' || !value.type);
  const essence = essenceOf(declared).replace('*', 'form-data');
  if (essence === 'multipart/form-data' && !parts.some(needsType)) {
    const form = new FormData();
    for (const { name, value } of parts) form.append(name, value);
    return { data: form };
  }
  const boundary = randomBoundary();
  const chunks = parts.flatMap((part) => [`--${boundary}\r\n${headOf(part)}\r\n\r\n`, part.value, '\r\n']);
  const type = `${essence}; boundary=${boundary}`;
  return { data: new Blob([...chunks, `--${boundary}--\r\n`], { type }), type };
}
