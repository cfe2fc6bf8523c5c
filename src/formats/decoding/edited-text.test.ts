import { describe, expect, it } from 'vitest';
import { editedBytes, packingFor, textOfInput, withLineEndsOf, withLineFeeds } from './edited-text.ts';

describe('edited text', () => {
  it.each([
    ['a\r\nb\r\n', 'a\nnew\nb\n', 'a\r\nnew\r\nb\r\n'],
    ['a\rb', 'a\nb\n', 'a\rb\r'],
    ['', 'a\n', 'a\n'],
    ['a\r\nb\nc\nd\r\n', 'new\na\nB\nc\nd\n', 'new\r\na\r\nB\nc\nd\r\n'],
  ])('gets the line ends of %j', (original, edited, expected) => {
    expect(withLineEndsOf(original, edited)).toBe(expected);
  });

  it('gets the encoding that the file turned out to have', async () => {
    const original = await textOfInput({ bytes: new Blob([Buffer.from('# caf\xE9\r\noops', 'latin1')]), base: 'x:' });
    const bytes = await editedBytes(original, withLineFeeds(original.text).replace('oops', '# €'));
    expect(Buffer.from(await bytes.arrayBuffer()).toString('latin1')).toBe('# caf\xE9\r\n# \x80');
  });

  it('shows the stray bytes of a UTF-8 file as Windows-1252', async () => {
    const bytes = new Blob(['\uFEFF# é 日本 ', Buffer.from('caf\xE9 \x80', 'latin1')]);
    expect(await textOfInput({ bytes, base: 'x:' })).toMatchObject({ text: '# é 日本 café €', encoding: 'utf-8' });
  });

  it.each([
    ['"日本"', 'utf-8'],
    ['<?xml version="1.0" encoding="UTF-8"?>é', 'utf-8'],
    ['<?xml version="1.0" encoding="ISO-8859-2"?>é', 'iso-8859-2'],
  ])('leaves Windows-1252 when it is %s', (text, encoding) => {
    expect(packingFor(text, { encoding: 'windows-1252', bom: false, gzip: false }).encoding).toBe(encoding);
  });
});
