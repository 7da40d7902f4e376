// The document that an element shows, before any program has read it.

const LARGEST_FILE = 16 << 20;

/**
 * Whether the text is a lesson, an expression or the like, which only the editor's program shows.
 * @param {string} text
 */
export const isScript = (text) => /^(regex|grammar|language|lesson|exercise|functions|numbering|diagonal|pcp|formula|graph)$/i.test(/^\s*type\s*:\s*(\w+)/im.exec(text)?.[1] ?? "");

/**
 * Reads at most a byte more than the limit, which is enough for the file to be refused.
 * @param {string} address
 */
export async function fetchSource(address) {
  const response = await fetch(address).catch(() => null);
  if (!response?.ok || !response.body) {
    throw new Error(`${address} could not be fetched${response ? ` (status ${response.status})` : ""}.`);
  }
  const reader = response.body.getReader();
  const chunks = [];
  for (let size = 0; size <= LARGEST_FILE; size += chunks[chunks.length - 1].length) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
  }
  await reader.cancel();
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
