import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { loadDocument } from '../document/load.ts';
import { openText } from '../document/testing/open-text.ts';
import { corporaNote, corpusPath, hasCorpora } from '../rdf/testing/corpora.ts';
import { savedFile } from './save.ts';
import { add, apply, change, remove, setPrefixes } from './testing/edit.ts';
import { courseOf } from './version.ts';

const bytesOf = async (document, choice) => Buffer.from(await (await savedFile(document, choice)).bytes.arrayBuffer());
const textOf = async (document, choice) => (await bytesOf(document, choice)).toString();
const EDIT = change('<x:s> <x:p> "a"', '<x:s> <x:p> "ü€😀"');
const FILE = '# café\r\n<x:s> <x:p> "a" .\r\n<x:t> <x:p> "é" .';
const EDITED = FILE.replace('"a"', '"ü€😀"');
/** Enough to be checked by its excerpt. */
const FILLER = `# ${'é'.repeat(98)}\r\n`.repeat(25_000);

describe('an unedited file', () => {
  it.skipIf(!hasCorpora)(`saves byte for byte, whatever its format${corporaNote}`, async () => {
    const names = readdirSync(corpusPath('wild')).filter((name) => !/^(SOURCES|broken-(missing|space))/.test(name));
    expect(names).toHaveLength(20);
    for (const name of names) {
      const bytes = readFileSync(corpusPath('wild', name));
      expect((await bytesOf(await openText(bytes, name))).equals(bytes), name).toBe(true);
    }
  });

  it('is one whose edits have cancelled out', async () => {
    const document = apply(await openText(gzipSync(FILE)), remove('<x:s> <x:p> "a"'), add('<x:s> <x:p> "a"'));
    expect((await savedFile(document)).bytes).toBe(document.source.bytes);
  });
});

describe.each([
  ['small', ''],
  ['large', FILLER],
])('an edited %s file keeps', (_, filler) => {
  const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
  it.each([
    ['CRLF and its lack of a final newline', (text) => Buffer.from(text)],
    ['its byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE without a mark', utf16be],
    [
      'Windows-1252, with escapes for what that lacks',
      (text) => Buffer.from(text.replace('€😀', '\x80\\U0001F600'), 'latin1'),
    ],
  ])('%s', async (_, encode) => {
    const saved = await bytesOf(apply(await openText(encode(filler + FILE), 'a.nt'), EDIT));
    expect(saved.equals(encode(filler + EDITED))).toBe(true);
  });

  it('the line ends inside a long string', async () => {
    const text = `${filler}<x:s> <x:p> """a\r\nb""" .\r\n`;
    const document = apply(await openText(text), change('<x:s> <x:p> "a\\nb"', '<x:s> <x:p> "a\\nb\\nc"'));
    expect((await textOf(document)).slice(filler.length)).toBe('<x:s> <x:p> """a\r\nb\r\nc""" .\r\n');
  });

  it('gzip', async () => {
    const saved = await bytesOf(apply(await openText(gzipSync(filler + FILE), 'a.ttl.gz'), EDIT));
    expect(gunzipSync(saved).toString() === filler + EDITED).toBe(true);
  });
});

it('keeps the lines that could not be read', async () => {
  const text = '<x:s> <x:p> <x:a b> .\n<x:s> <x:p> "a" .\n<x:s> "broken\n';
  const { document } = await loadDocument({
    bytes: new Blob([text]),
    name: 'a.nt',
    base: 'file:///a.nt',
    skipBadLines: true,
  });
  apply(document, EDIT, add('<x:t> <x:p> "b"'));
  expect(await textOf(document)).toBe(text.replace('"a" .', '"ü€😀" .\n<x:t> <x:p> "b" .'));
});

it('patches the same source at every save, so labels never drift', async () => {
  const document = apply(await openText('_:a <x:p> 1 .'), add('_:a <x:p> 2'));
  document.markSaved();
  const reopened = await openText(await textOf(apply(document, add('_:a <x:p> 3'))));
  expect(await textOf(apply(reopened, add('_:a <x:p> 4')))).toBe('_:a <x:p> 1, 2, 3, 4 .');
});

it('includes an edit that arrives while it is at work', async () => {
  const document = apply(await openText('<x:s> <x:p> 1 .'), add('<x:s> <x:p> 2'));
  const saving = savedFile(document);
  apply(document, add('<x:s> <x:p> 3'));
  const { bytes, revision } = await saving;
  expect([await bytes.text(), revision]).toEqual(['<x:s> <x:p> 1, 2, 3 .', document.revision]);
});

it('stops when it is cancelled', async () => {
  const document = apply(await openText(FILE), EDIT);
  await expect(savedFile(document, {}, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
});

describe('a patch that would not read back', () => {
  it.each([
    ['small', ''],
    ['large', FILLER],
  ])('is refused in a %s file, and a clean write succeeds', async (_, filler) => {
    // A label has no escapes, and Windows-1252 has no code for this one.
    const document = apply(await openText(Buffer.from(filler + FILE, 'latin1'), 'a.nt'), add('_:名 <x:p> "b"'));
    await expect(savedFile(document)).rejects.toMatchObject({ details: { code: 'patch-failed' } });
    expect(await textOf(document, { clean: true })).toBe('<x:s> <x:p> "a" .\n<x:t> <x:p> "é" .\n_:名 <x:p> "b" .\n');
  });

  it.each([
    ['small', '', 'It would gain <x:t>'],
    ['large', FILLER, 'It would gain <x:t>'],
  ])('is caught by the check of a %s file', async (_, filler, message) => {
    const document = apply(await openText(filler + FILE), EDIT);
    document.graph.remove(1);
    await expect(savedFile(document)).rejects.toThrow(message);
  });

  it.each([
    ['small', ''],
    ['large', FILLER],
  ])('is caught in a %s file when another first line end would alter a long string', async (_, filler) => {
    const text = `@prefix a: <x:a> .\n<x:r> <x:p> 1 .\r\n${filler}<x:s> <x:p> 1 .\r\n<x:t> <x:p> '''a\r\nb''' .\r\n`;
    await expect(savedFile(apply(await openText(text), setPrefixes({})))).rejects.toThrow('It would gain <x:t>');
  });

  it('is caught when it would lose a triple', async () => {
    const document = apply(await openText(FILE), EDIT);
    document.graph.add(add('<x:u> <x:p> 1')(document).added[0]);
    await expect(savedFile(document)).rejects.toThrow('It would lose 1 triple.');
  });
});

describe('a named graph in a format that has none', () => {
  it('is refused as Turtle, and saved as TriG in the same text', async () => {
    const document = apply(await openText('# c\n<x:s> <x:p> 1 .\n'), add('<x:s> <x:p> 2 <x:g>'));
    expect(courseOf(document)).toBe('needs-graphs');
    await expect(savedFile(document)).rejects.toMatchObject({ details: { code: 'cannot-hold' } });
    expect(await textOf(document, { format: 'trig' })).toBe(
      '# c\n<x:s> <x:p> 1 .\n\n<x:g> {\n    <x:s> <x:p> 2 .\n}\n',
    );
  });

  it('turns N-Triples into N-Quads', async () => {
    const document = apply(await openText('<x:s>\t<x:p>\t"a".\n', 'a.nt'), add('<x:s> <x:p> "b" <x:g>'));
    expect(await textOf(document, { format: 'nquads' })).toBe('<x:s>\t<x:p>\t"a".\n<x:s>\t<x:p>\t"b"\t<x:g>.\n');
  });
});

describe('a format outside the Turtle family', () => {
  const XML = `<?xml version="1.0"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:my="http://e/" xml:base="http://e/doc">
  <rdf:Description rdf:about="#z"><my:p>a</my:p></rdf:Description>
  <rdf:Description rdf:about="#a"><my:p>b</my:p></rdf:Description>
</rdf:RDF>`.replaceAll('\n', '\r\n');

  it('is written anew as RDF/XML, if asked, with its prefixes, base, order and line ends', async () => {
    const document = apply(await openText(XML, 'a.rdf'), change('<#z> :p "a"', '<#z> :p "c"'));
    const text = await (await savedFile(document, { clean: true })).bytes.text();
    expect(text).toMatch(/xml:base="http:\/\/e\/doc".*"#z">\r\n\s*<my:p>c<\/my:p>.*"#a"/s);
  });

  it('is saved as JSON-LD with its context, every digit, and a type that is a string', async () => {
    const context = { name: 'http://e/name' };
    const document = await openText(
      JSON.stringify({ '@context': context, '@id': 'http://e/s', name: 'a' }),
      'a.jsonld',
    );
    apply(document, add(':s a "Person" ; :n 9007199254740993'));
    const text = await textOf(document);
    expect(JSON.parse(text)).toMatchObject({
      '@context': context,
      name: 'a',
      'http://www.w3.org/1999/02/22-rdf-syntax-ns#type': 'Person',
    });
    expect(text).toContain('"9007199254740993"');
  });

  it('is refused when it cannot hold a triple', async () => {
    const document = apply(await openText(XML, 'a.rdf'), add('<#z> <http://e/1> 1'));
    await expect(savedFile(document)).rejects.toMatchObject({ details: { code: 'cannot-hold' } });
    expect(await textOf(document, { format: 'turtle' })).toContain('my:1 1');
  });

  it('is left alone as HTML until a triple changes, and then needs another format', async () => {
    const html = '<!DOCTYPE html><html><body><p about="http://e/s" property="http://e/p">a</p></body></html>';
    const document = apply(await openText(html, 'a.html'), setPrefixes({ e: 'http://e/' }));
    expect(await textOf(document)).toBe(html);
    expect(courseOf(apply(document, add('e:s e:p "b"')))).toBe('read-only');
    expect(await textOf(document, { format: 'turtle' })).toMatch(/e:s\s+e:p "a", "b" \./);
  });
});
