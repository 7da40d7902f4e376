// The service worker: it keeps one whole release of the app for when there is no network.
//
// The page comes from the network if it can. It names its programs by their hashes, so releases never mix.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;

/** The build fills this in. The first is the app's program. */
const FILES = "RELEASE_FILES".split(" ");
const CACHE_PREFIX = `deltastar ${scope} `;
const CACHE = `${CACHE_PREFIX}RELEASE_HASH`;

async function keepRelease() {
  const page = await fetch(scope, { cache: "no-cache" });
  // While a host is being updated, this script and the page may be of different releases.
  if (!(await page.clone().text()).includes(FILES[0])) throw new Error("The page is of another release.");
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES);
  await cache.put(scope, page);
}

// This runs only once no tab is left that could still ask for an old file.
async function dropOtherReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @param {string} keptAs
 */
const freshOrKept = (request, keptAs) =>
  fetch(request).catch(async () => (await caches.match(keptAs, { cacheName: CACHE, ignoreVary: true })) ?? Response.error());

/** @param {Request} request */
const keptOrFresh = async (request) => (await caches.match(request, { ignoreVary: true })) ?? fetch(request);

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const [file] = request.url.slice(scope.length).split(/[?#]/);
  if (file === "" || file === "index.html") event.respondWith(freshOrKept(request, scope));
  else if (/^(app|converter|tutor)-[0-9a-f]+(\.js|_\w+\.wasm)$/.test(file)) event.respondWith(keptOrFresh(request));
  else if (FILES.includes(file)) event.respondWith(freshOrKept(request, scope + file));
});
