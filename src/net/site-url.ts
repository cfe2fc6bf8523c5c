const here = import.meta.url;

/** The address of one of the site's own files, such as `data/vocabulary.json`, from the page or the worker. */
export function siteUrl(path: string): string {
  // Built scripts lie in assets/. The development server serves the site at its root.
  return new URL(path, new URL(import.meta.env.DEV ? '/' : '../', here)).href;
}
