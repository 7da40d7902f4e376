// A plain static host for this machine only: `node scripts/static-server.js FOLDER PORT`.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { pathToFileURL } from "node:url";

/**
 * @typedef {import("node:http").RequestListener} Handler
 * @typedef {{url: string, close: () => void}} Host
 *
 * @typedef {object} Options
 * @property {number} [port] By default any that is free.
 * @property {string} [prefix] The path of the folder, which starts and ends with a slash.
 * @property {boolean} [cors] Whether pages on other origins may fetch files, as embeds do.
 * @property {Record<string, Handler>} [routes] Paths that are answered in place of a file.
 */

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * Sends the contents of a file, with the media type that its name calls for.
 * @param {import("node:http").ServerResponse} response
 * @param {string} file
 * @param {Buffer | string} body
 */
export function send(response, file, body) {
  const type = MEDIA_TYPES[extname(file)] ?? "text/plain; charset=utf-8";
  response.writeHead(200, { "content-type": type }).end(body);
}

/**
 * Serves a folder.
 * @param {string} folder
 * @param {Options} [options]
 * @returns {Promise<Host>}
 */
export async function serve(folder, { port = 0, prefix = "/", cors = true, routes = {} } = {}) {
  /** @type {(...args: Parameters<Handler>) => Promise<void>} */
  async function answer(request, response) {
    const path = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
    if (path in routes) return routes[path](request, response);
    if (!path.startsWith(prefix)) throw new Error("The path is outside the site.");
    // Normalising from the root drops any `..` that would leave the folder.
    const inside = normalize(`/${path.slice(prefix.length)}`);
    const file = join(folder, inside, path.endsWith("/") ? "index.html" : "");
    send(response, file, await readFile(file));
  }

  const server = createServer((request, response) => {
    if (cors) response.setHeader("access-control-allow-origin", "*");
    answer(request, response).catch(() => response.writeHead(404).end("Not found"));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://localhost:${address.port}${prefix}`,
    close: () => server.close().closeAllConnections(),
  };
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  const { url } = await serve(process.argv[2], { port: Number(process.argv[3]) });
  console.log(`Deltastar is at ${url}`);
}
