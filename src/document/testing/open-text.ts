import { loadDocument } from '../load.ts';

export async function openText(text, name = 'test.ttl') {
  const { document } = await loadDocument({ bytes: new Blob([text]), name, base: `file:///${name}` });
  return document;
}
