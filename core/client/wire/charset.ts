const STRICT = { fatal: true };
const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', STRICT);

function decodeAs(charset: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(charset, STRICT);
  // Streaming avoids a shortcut in Node 20 and 22 that reads Windows-1252 as Latin-1, and so loses "€".
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/**
 * Decodes a body: by its byte-order mark or a declared UTF-16, else as UTF-8 if that is valid (servers often declare
 * a default that they don't use), else by the declared charset. Otherwise it throws, naming the charset that failed.
 */
export function decodeText(bytes: Uint8Array, contentType: string | null): string {
  const mark = (bytes[0]! << 8) | bytes[1]!;
  const hasUtf8Mark = mark === 0xefbb && bytes[2] === 0xbf;
  let charset = (!hasUtf8Mark && /charset\s*=\s*["']?([\w:.-]+)/i.exec(contentType ?? '')?.[1]) || 'utf-8';

  // Unmarked UTF-16 shows its byte order in the first character, which in JSON is ASCII.
  if (mark === 0xfeff || (/^utf-16$/i.test(charset) && !bytes[0])) charset = 'utf-16be';
  if (mark === 0xfffe) charset = 'utf-16le';

  try {
    if (!/^utf-16/i.test(charset)) return utf8.decode(bytes);
  } catch {
    // Not UTF-8, so the declared charset decides.
  }
  try {
    return decodeAs(charset, bytes);
  } catch {
    throw new Error(`can't be decoded as ${charset}`);
  }
}
