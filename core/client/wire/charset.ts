const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true });

/** The first two bytes of each byte-order mark. */
const UTF_8_MARK = 0xefbb;
const UTF_16_BE_MARK = 0xfeff;
const UTF_16_LE_MARK = 0xfffe;

const CHARSET_PARAMETER = /charset\W+([\w:-]+)/i;

/** The charset that a body claims: by its byte-order mark, else by its content type. */
function claimedCharset(bytes: Uint8Array, contentType: string | null): string {
  const mark = (bytes[0]! << 8) | bytes[1]!;
  if (mark === UTF_8_MARK) return 'utf-8';
  if (mark === UTF_16_BE_MARK) return 'utf-16be';
  if (mark === UTF_16_LE_MARK) return 'utf-16';

  const declared = CHARSET_PARAMETER.exec(`${contentType}`)?.[1]?.toLowerCase() ?? 'utf-8';
  // Unmarked UTF-16 shows its byte order in the first character, which in JSON is ASCII.
  return declared === 'utf-16' && !bytes[0] ? 'utf-16be' : declared;
}

/**
 * Decodes a body: by its byte-order mark or a declared UTF-16, else as UTF-8 if that is valid (servers often declare
 * a default that they don't use), else by the declared charset. Otherwise it throws.
 */
export function decodeText(bytes: Uint8Array, contentType: string | null): string {
  const charset = claimedCharset(bytes, contentType);
  try {
    if (!charset.includes('utf-16')) return utf8.decode(bytes);
  } catch {
    // Not UTF-8, so the declared charset decides.
  }
  const decoder = new TextDecoder(charset, { fatal: true });
  // Streaming avoids a shortcut in Node 20 and 22 that reads Windows-1252 as Latin-1, and so loses "€".
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
