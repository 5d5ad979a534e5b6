const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true });

/**
 * Decodes a body: by its byte-order mark or a declared UTF-16, else as UTF-8 if that is valid (servers often declare
 * a default that they don't use), else by the declared charset. Otherwise it throws.
 */
export function decodeText(bytes: Uint8Array, contentType: string | null): string {
  const mark = (bytes[0]! << 8) | bytes[1]!;
  let charset = (mark !== 0xefbb && /charset\W+([\w:-]+)/i.exec(`${contentType}`)?.[1]) || 'utf-8';
  // Unmarked UTF-16 shows its byte order in the first character, which in JSON is ASCII.
  if (mark === 0xfeff || (!bytes[0] && /utf-16$/i.test(charset))) charset = 'utf-16be';
  if (mark === 0xfffe) charset = 'utf-16';

  try {
    if (!/utf-16/i.test(charset)) return utf8.decode(bytes);
  } catch {
    // Not UTF-8, so the declared charset decides.
  }
  const decoder = new TextDecoder(charset, { fatal: true });
  // Streaming avoids a shortcut in Node 20 and 22 that reads Windows-1252 as Latin-1, and so loses "€".
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
