import { Problem } from '../task/problem.ts';
import { siteUrl } from './site-url.ts';

/** Reads one of the site's own files, by its path. */
export type ReadSiteFile = (path: string) => Promise<Blob>;

/** Unlike a request to another host, it sends the site's cookies, for a site behind a login. */
export const readSiteFile: ReadSiteFile = async (path) => {
  const hint = 'Try again when you are connected, or tell whoever hosts this site.';
  const response = await fetch(siteUrl(path), { cache: 'no-cache' }).catch((cause) => {
    throw new Problem(`This site’s file ${path} cannot be reached.`, { hint }, { cause });
  });
  if (!response.ok) throw new Problem(`This site’s file ${path} answered with status ${response.status}.`, { hint });
  return response.blob();
};

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw new Problem(`It is not valid JSON: ${(cause as Error).message.replace(/\.$/, '')}.`, {}, { cause });
  }
}
