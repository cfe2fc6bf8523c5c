// Makes the site work offline. Files in assets/ have a hash in their name and come from the cache. The others come from
// the network whenever it answers, so a reload always gets the newest version and a host's own presets.

/** Filled in by the build. */
declare const SITE: { readonly version: string; readonly files: readonly string[] };

/** TypeScript's service worker types cannot be loaded beside the page's, so this is the part that we use. */
interface ServiceWorkerScope {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void>; matchAll(): Promise<{ postMessage(message: unknown): void }[]> };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: 'install' | 'activate',
    listener: (event: { waitUntil(work: Promise<void>): void }) => void,
  ): void;
  addEventListener(
    type: 'fetch',
    listener: (event: { request: Request; respondWith(answer: Promise<Response>): void }) => void,
  ): void;
}

/** Sent to every page when a version has been installed. */
export interface Installed {
  readonly urls: readonly string[];
}

/** A tab that was opened before an update still loads its own version's scripts. */
const VERSIONS_KEPT = 3;
const NETWORK_WAIT_MS = 3000;

const self = globalThis as unknown as ServiceWorkerScope;
const { scope } = self.registration;
const cachePrefix = `quadrille ${scope} `;
const cacheName = cachePrefix + SITE.version;
const { files } = SITE;
// Many hosts redirect index.html to its folder, and a redirected response cannot answer a navigation.
const urlOf = (file: string): string => new URL(file, scope).href.replace(/\/index\.html$/, '/');
const urls = files.map(urlOf);
const isAsset = (url: string): boolean => url.startsWith(`${scope}assets/`);
const isPreset = (url: string): boolean => url.startsWith(`${scope}presets/`);

/** One file at a time and at low priority, to stay out of the page's way. */
async function precache(): Promise<void> {
  const cache = await caches.open(cacheName);
  for (const url of urls) {
    const earlier = isAsset(url) ? await caches.match(url) : undefined;
    const response = earlier ?? (await fetch(url, { cache: 'no-cache', priority: 'low' }));
    if (response.ok) await cache.put(url, response);
    else if (!isPreset(url)) throw new Error(`${url} answered ${response.status}, so this version is not installed.`);
  }
  await self.skipWaiting();
}

async function takeOver(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  for (const name of older.slice(0, 1 - VERSIONS_KEPT)) await caches.delete(name);
  await self.clients.claim();
  for (const client of await self.clients.matchAll()) client.postMessage({ urls } satisfies Installed);
}

async function networkFirst(request: Request, url: string): Promise<Response> {
  const cache = await caches.open(cacheName);
  const cached = await cache.match(url, { ignoreVary: true });
  const fresh = fetch(request).then((response) => {
    // The page must stay with the scripts that it names, so only presets are renewed here.
    if (response.ok && isPreset(url)) void cache.put(url, response.clone());
    return response;
  });
  if (!cached) return fresh;
  const late = new Promise<Response>((resolve) => setTimeout(resolve, NETWORK_WAIT_MS, cached));
  return Promise.race([
    fresh.then(
      (response) => (response.status >= 500 ? cached : response),
      () => cached,
    ),
    late,
  ]);
}

self.addEventListener('install', (event) => event.waitUntil(precache()));
self.addEventListener('activate', (event) => event.waitUntil(takeOver()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET') return;
  const url = urlOf(request.url.replace(/[?#].*/, ''));
  if (isAsset(url))
    event.respondWith(caches.match(url, { ignoreVary: true }).then((cached) => cached ?? fetch(request)));
  else if (urls.includes(url) || isPreset(url)) event.respondWith(networkFirst(request, url));
});
