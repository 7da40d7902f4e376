// A plain static host for this machine only: `node scripts/static-server.js FOLDER PORT`.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { pathToFileURL } from "node:url";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * Serves a folder under a path that starts and ends with a slash. Port 0 takes any that is free.
 * @param {string} folder
 * @param {{port?: number, prefix?: string, cors?: boolean}} [options]
 * @returns {Promise<{url: string, close: () => void}>}
 */
export async function serve(folder, { port = 0, prefix = "/", cors = true } = {}) {
  const server = createServer(async (request, response) => {
    try {
      // Pages on other origins need this to embed.
      if (cors) response.setHeader("access-control-allow-origin", "*");
      const path = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
      if (!path.startsWith(prefix)) throw new Error("outside the site");
      const file = join(folder, normalize(`/${path.slice(prefix.length)}`), path.endsWith("/") ? "index.html" : "");
      const body = await readFile(file);
      response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "text/plain; charset=utf-8" }).end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  await new Promise((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", () => resolve(null)));
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://localhost:${address.port}${prefix}`, close: () => server.close().closeAllConnections() };
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  const { url } = await serve(process.argv[2], { port: Number(process.argv[3]) });
  console.log(`Deltastar is at ${url}`);
}
