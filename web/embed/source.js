// The document that an element shows, before any program has read it.

/** The programs refuse a larger file. */
const MAX_FILE_BYTES = 16 << 20;

/** The build asks a program for these, and fills them in. */
const TYPED_KINDS = "TYPED_KIND_KEYS".split(" ");

/**
 * Tells whether a document says that it is a lesson, an expression or the like, which only the
 * editor's program shows.
 * @param {Uint8Array} bytes
 * @returns {boolean}
 */
export function isTypedDocument(bytes) {
  const typeLine = /^\s*type\s*:\s*(\w+)/im.exec(new TextDecoder().decode(bytes));
  return typeLine !== null && TYPED_KINDS.includes(typeLine[1].toLowerCase());
}

/**
 * Fetches a file. It stops once that is over the limit, which is enough for it to be refused.
 * @param {string} address
 * @returns {Promise<Uint8Array>}
 */
export async function fetchSource(address) {
  const response = await fetch(address).catch(() => null);
  if (!response?.ok || !response.body) {
    const status = response ? ` (status ${response.status})` : "";
    throw new Error(`${address} could not be fetched${status}.`);
  }

  const reader = response.body.getReader();
  const chunks = [];
  let size = 0;
  while (size <= MAX_FILE_BYTES) {
    const { value: chunk } = await reader.read();
    if (!chunk) break;
    chunks.push(chunk);
    size += chunk.length;
  }
  await reader.cancel();
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
