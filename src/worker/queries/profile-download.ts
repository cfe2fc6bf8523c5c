import { request } from '../../net/http.ts';

/** The address comes from a link, so no credentials go with it. */
export async function downloadProfile(url: string, signal: AbortSignal): Promise<File> {
  const reply = await request(url, { signal, patient: true, headers: { Accept: 'application/json, */*' } });
  const { pathname, host } = new URL(reply.url);
  return new File([reply.bytes], pathname.split('/').findLast(Boolean) ?? host);
}
