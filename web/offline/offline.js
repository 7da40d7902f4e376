// The service worker. It keeps one whole release of the app for when there is no network.
//
// The page comes from the network if it can. It names its programs by their hashes, so releases
// never mix.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;

/** The build fills this in. The first is the app's program. */
const FILES = "RELEASE_FILES".split(" ");
const CACHE_PREFIX = `deltastar ${scope} `;
const CACHE = `${CACHE_PREFIX}RELEASE_HASH`;
/** A program's file of any release. Its name has its hash, so a kept copy is never stale. */
const PROGRAM_FILE_NAME = /^(app|converter|tutor)-[0-9a-f]+(\.js|_\w+\.wasm)$/;

async function keepRelease() {
  const page = await fetch(scope, { cache: "no-cache" });
  // While a host is being updated, this script and the page may be of different releases.
  const html = await page.clone().text();
  if (!html.includes(FILES[0])) throw new Error("The page is of another release.");
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES);
  await cache.put(scope, page);
}

/** This runs only once no tab is left that could still ask for an old file. */
async function dropOtherReleases() {
  for (const name of await caches.keys()) {
    if (name.startsWith(CACHE_PREFIX) && name !== CACHE) await caches.delete(name);
  }
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @param {string} keptUrl The address under which the kept copy is.
 * @returns {Promise<Response>}
 */
async function networkFirst(request, keptUrl) {
  try {
    return await fetch(request);
  } catch {
    const kept = await caches.match(keptUrl, { cacheName: CACHE, ignoreVary: true });
    return kept ?? Response.error();
  }
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function cacheFirst(request) {
  const kept = await caches.match(request, { ignoreVary: true });
  return kept ?? fetch(request);
}

/**
 * Answers the requests for the app's files, and leaves the rest to the browser.
 * @param {FetchEvent} event
 */
function answer(event) {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const [file] = request.url.slice(scope.length).split(/[?#]/);
  if (file === "" || file === "index.html") {
    event.respondWith(networkFirst(request, scope));
  } else if (PROGRAM_FILE_NAME.test(file)) {
    event.respondWith(cacheFirst(request));
  } else if (FILES.includes(file)) {
    event.respondWith(networkFirst(request, scope + file));
  }
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
worker.addEventListener("fetch", answer);
