import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { decodeText } from './decoding/decode.ts';
import { encodeText } from './decoding/encode.ts';
import { MAX_BYTES } from './limits.ts';
import { readRdf } from './read.ts';
import { BASE, read, refusal } from './testing/read-text.ts';

vi.mock('./limits.ts', async (original) => ({ ...(await original()), MAX_TRIPLES: 20_000 }));

const TEXT = 'café €';
const LINE = `<http://e/s> <http://e/p> "${TEXT}"`;
const SAMPLES = {
  turtle: `@prefix e: <http://e/> .\ne:s e:p "${TEXT}" .\n`,
  ntriples: `${LINE} .\n`,
  rdfxml: `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://e/">\n<rdf:Description rdf:about="http://e/s"><e:p>${TEXT}</e:p></rdf:Description>\n</rdf:RDF>\n`,
  jsonld: `{\n"@id": "http://e/s", "http://e/p": "${TEXT}"\n}\n`,
  rdfjson: `{\n"http://e/s": {"http://e/p": [{"type": "literal", "value": "${TEXT}"}]}\n}\n`,
  html: `<!DOCTYPE html>\n<p about="http://e/s" property="http://e/p">${TEXT}</p>\n`,
};
const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1');
const WAYS = {
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': (text) => utf16(`\uFEFF${text}`),
  'UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'Windows-1252': windows1252,
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'blank lines': (text) => Buffer.from(`\n \n${text.replaceAll('\n', '\n\t\n')}`),
  'no last line end': (text) => Buffer.from(text.trimEnd()),
};

describe.each(Object.entries(SAMPLES))('%s', (format, text) => {
  it.each(Object.entries(WAYS))('saved with %s gives the same graph, and the same bytes again', async (_, save) => {
    const bytes = save(text);
    const { lines, source } = await read(bytes);
    expect({ lines, format: source.format }).toEqual({ lines: [LINE], format });
    expect(Buffer.from(await (await encodeText(await decodeText(source), source)).arrayBuffer())).toEqual(bytes);
  });

  it('is read from gzip', async () => {
    const { lines, source } = await read(gzipSync(text), { name: 'DATA.GZ' });
    expect({ lines, gzip: source.gzip }).toEqual({ lines: [LINE], gzip: true });
    expect(await decodeText({ ...source, bytes: await encodeText(text, source) })).toBe(text);
  });

  it('is known by its content, whatever its name and content type', async () => {
    for (const name of ['a.TTL', 'a.nt', 'a.Rdf', 'a.jsonld', 'a.rj', 'a.html']) {
      expect((await read(text, { name, contentType: 'text/plain' })).lines, name).toEqual([LINE]);
    }
    expect((await read(text, { contentType: 'application/rdf+xml; charset=ISO-8859-1' })).lines).toEqual([LINE]);
  });
});

describe('the format', () => {
  it.each([
    ['a.ttl', '<x:s> <x:p> "o" .', 'turtle'],
    ['A.NT', '<x:s> <x:p> "o" .', 'ntriples'],
    ['a.nq.gz', '<x:s> <x:p> "o" .', 'nquads'],
    ['a.nt', '<x:s> <x:p> "o" <x:g> .', 'nquads'],
    ['a.ttl', '<x:s> <x:p> "o" <x:g> .', 'nquads'],
    ['a.ttl', '<x:g> { <x:s> <x:p> "o" }', 'trig'],
    ['a.trig', '<x:s> <x:p> "o" .', 'trig'],
    ['a.nt', '<x:s> <x:p> 1, 2 .', 'turtle'],
    ['pasted', '{ <x:s> <x:p> 1 }', 'trig'],
    ['pasted', '[] <x:p> 1 .', 'turtle'],
    ['pasted', '<a> <b> <c> .', 'turtle'],
    ['a.ttl', '', 'turtle'],
  ])('of %s holding %s is %s', async (name, text, format) => {
    expect((await read(text, { name })).source.format).toBe(format);
  });

  it.each([
    ['PK\x03\x04…', 'ZIP'],
    ['%PDF-1.7', 'PDF'],
    ['{"name": "a package"}', 'plain JSON'],
    ['version https://git-lfs.github.com/spec/v1', 'Git LFS'],
    ['```json\n{}\n```', 'Markdown'],
    ['{"a":\u00A01}', 'U+00A0'],
    ['{\\rtf1', 'rich text'],
    ['\x01\x02\0\0\0\x03', 'binary'],
    ['{"head": {"vars": []}, "results": {"bindings": []}}', 'SPARQL results'],
    ['<?xml version="1.0"?><error><code>404</code></error>', '<error> is not RDF'],
  ])('of %j is refused by name', async (content, named) => {
    expect((await refusal(content, { name: 'a.rdf' })).message).toContain(named);
  });
});

it('an empty file opens with a notice', async () => {
  expect((await read('', { name: 'a.ttl' })).notices).toEqual(['The file is empty.']);
});

describe('the encoding', () => {
  const padding = `#${'-'.repeat(99)}\n`.repeat(1000);

  it('is said to be Windows-1252 when that had to be guessed, however late it shows', async () => {
    const { lines, notices, source } = await read(windows1252(padding + SAMPLES.turtle));
    expect(lines).toEqual([LINE]);
    expect(source.encoding).toBe('windows-1252');
    expect(notices).toEqual([expect.stringContaining('Windows-1252')]);
  });

  it('follows an XML declaration, without a notice', async () => {
    const xml = `<?xml version="1.0" encoding="ISO-8859-2"?>${SAMPLES.rdfxml.replace(TEXT, '\xA3\xF3d\xBC')}`;
    const { quads, notices } = await read(Buffer.from(xml, 'latin1'));
    expect({ text: quads[0].object.value, notices }).toEqual({ text: 'Łódź', notices: [] });
  });

  it('keeps a character whole that two chunks share', async () => {
    const text = 'é€😀'.repeat(30_000);
    expect((await read(`<x:s> <x:p> "${text}" .`)).quads[0].object.value).toBe(text);
  });

  it('is not guessed for UTF-8 with a stray byte, which is an error with its place', async () => {
    const bytes = Buffer.concat([
      Buffer.from(`<x:s> <x:p> "é" .\n${padding}<x:s> <x:p> "`),
      Buffer.from('\xE9" .', 'latin1'),
    ]);
    expect(await refusal(bytes)).toMatchObject({ code: 'encoding', line: 1002, column: 14 });
  });
});

describe('a limit', () => {
  it('on size refuses before reading', async () => {
    const bytes = Object.defineProperty(new Blob(['<x:s> <x:p> 1 .']), 'size', { value: MAX_BYTES + 1 });
    await expect(readRdf({ bytes, base: BASE }, () => undefined)).rejects.toThrow('the limit is 1,000 MB');
  });

  it('on triples allows that many and no more', async () => {
    expect((await read(`<x:s> <x:p> 0${',0'.repeat(19_999)}.`)).quads).toHaveLength(20_000);
    expect((await refusal(`<x:s> <x:p> 0${',0'.repeat(20_000)}.`)).message).toContain('20,000 triples');
  });

  it.each([
    ['Turtle', (n) => `<x:s> <x:p> ${'[ <x:p> '.repeat(n)}1${' ]'.repeat(n)} .`],
    ['JSON-LD', (n) => `${'{"x:p":'.repeat(n)}1${'}'.repeat(n)}`],
    ['RDF/XML', (n) => `<a xmlns="http://e/">${'<p parseType="Resource">'.repeat(n - 1)}${'</p>'.repeat(n - 1)}</a>`],
    ['HTML', (n) => `<!doctype html>${'<b property="x:p">'.repeat(n)}`],
  ])('on nesting holds for %s', async (_, nested) => {
    expect((await read(nested(1000))).quads.length).toBeGreaterThanOrEqual(1000);
    expect((await refusal(nested(1001))).message).toContain('1,000 levels');
  });

  it('on gzip stops a file that only expands', async () => {
    expect((await refusal(gzipSync(Buffer.alloc(40e6, `${' '.repeat(4000)}\n`)))).message).toContain('300 times');
  });
});

describe('a long read', () => {
  const text = '<x:s> <x:p> "some text to fill the line" .\n'.repeat(10_000);

  it('of gzip that is cut off is an error', async () => {
    expect((await refusal(gzipSync(text).subarray(0, -20))).message).toContain('damaged or cut off');
  });

  it('reports its progress with the first rows, and stops when told to', async () => {
    const controller = new AbortController();
    let count = 0;
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    await expect(readRdf({ bytes: new Blob([text]), base: BASE }, () => count++, options)).rejects.toThrow('abort');
    expect(count).toBeGreaterThan(0);
    expect(count).toBeLessThan(2000);
  });
});
