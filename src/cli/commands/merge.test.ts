import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { canonical } from '../../compare/testing/graphs.ts';
import { openText } from '../../document/testing/open-text.ts';
import { writeRdf } from '../../formats/write.ts';
import { runInFolder } from '../testing/run-command.ts';

const HEAD = '@prefix : <http://e/> .\n\n';

/** Like git's, the files have no extension. */
async function merge(base, ours, theirs, ...flags) {
  const result = await runInFolder(['merge', 'base', 'ours', 'theirs', ...flags], { base, ours, theirs });
  const bytes = readFileSync(join(result.folder, 'ours'));
  return { ...result, bytes, text: String(bytes) };
}

async function mergeTurtle(...bodies) {
  const { code, err, text } = await merge(...bodies.map((body) => HEAD + body));
  return { code, err, text: text.slice(HEAD.length) };
}

const marked = (ours, theirs) => `<<<<<<< ours\n${ours}=======\n${theirs}>>>>>>> theirs\n`;
const MARKED = /^<{7} ours\n(.*?)^={7}\n(.*?)^>{7} theirs\n/gms;
const graphIn = async (text) => canonical((await openText(text, 'file')).graph);

test.each([
  ['two facts on one line', ':a :p 1; :q 1.\n', ':a :p 2; :q 1.\n', ':a :p 1; :q 3.\n', ':a :p 2; :q 3.\n'],
  [
    'lines that git can merge, with their layout and comments',
    '# Old\n:a :p 1 .\n\n:b :p 1 .\n',
    '# Old\n:a :p 1 .\n\n:b :p 2 .\n',
    ':a   :p 3 . # Checked\n\n:b :p 1 .\n',
    ':a   :p 3 . # Checked\n\n:b :p 2 .\n',
  ],
  [
    'neighbouring terms, each with a comment',
    ':a :p 1 .\n',
    ':a :p 1 .\n\n# Ours\n:b :p 2 .\n',
    ':a :p 1 .\n\n# Theirs\n:c :p "#3" . # Unsure\n',
    ':a :p 1 .\n\n# Ours\n:b :p 2 .\n\n# Theirs\n:c :p "#3" . # Unsure\n',
  ],
  [
    'a comment that they reworded, beside our edit',
    '# Old\n:a :p 1 ;\n  :q 1 .\n',
    '# Old\n:a :p 1 ;\n  :q 2 .\n',
    '# New\n:a :p 3 ;\n  :q 1 .\n',
    '# New\n:a :p 3 ;\n  :q 2 .\n',
  ],
  [
    'a file that their tool rewrote',
    '# Kept\n:a :p [ :v 1 ] ;\n  :q 1 .\n',
    '# Kept\n:a :p [ :v 1 ] ;\n  :q 2 .\n',
    '_:x :v 5 .\n:a :q 1 .\n:a :p _:x .\n',
    '# Kept\n:a :p [ :v 5 ] ;\n  :q 2 .\n',
  ],
  [
    'one restriction added in two places, which git would double',
    ':a :p 1 .\n:b :p 1 .\n',
    ':a :q [ :v 1 ] .\n:a :p 1 .\n:b :p 1 .\n',
    ':a :p 1 .\n:b :p 1 .\n:a :q [ :v 1 ] .\n',
    ':a :q [ :v 1 ] .\n:a :p 1 .\n:b :p 1 .\n',
  ],
])('merges %s', async (_, base, ours, theirs, text) => {
  expect(await mergeTurtle(base, ours, theirs)).toEqual({ code: 0, err: '', text });
});

test('a comment that has no place is quoted', async () => {
  expect(await mergeTurtle(':a :p 1 .\n', ':a :p 2 .\n', ':a :p 1 . # Sure?\n')).toEqual({
    code: 0,
    err: 'ours: 1 comment of theirs could not be carried over:\n  # Sure?\n',
    text: ':a :p 2 .\n',
  });
});

test('markers go around the disputed statement, and the rest is merged', async () => {
  const version = (p, q, r) => `:a :p ${p} ;\n  :q ${q} ;\n  :r ${r} .\n`;
  expect(await mergeTurtle(version(1, 1, 1), version(2, 2, 1), version(1, 3, 3))).toEqual({
    code: 1,
    err: 'ours: 1 conflict, left between markers:\n  ours    :a :q 2\n  theirs  :a :q 3\n',
    text: `:a :p 2 ;\n${marked('  :q 2 ;\n', '  :q 3 ;\n')}  :r 3 .\n`,
  });
});

test('a new link to a deleted resource is a conflict, though git sees none', async () => {
  const rest = ':b :p 1 .\n:c :p 1 .\n';
  expect(await mergeTurtle(`:a :p 1 .\n${rest}`, `:a :p 1 .\n${rest}:d :p :a .\n`, rest)).toMatchObject({
    code: 1,
    text: `${marked(':a :p 1 .\n', '')}${rest}${marked(':d :p :a .\n', '')}`,
  });
});

test('our encoding, line ends and compression stay, with markers of the given size', async () => {
  const [base, ours, theirs] = ['a', 'é', 'ü'].map((value) => `${HEAD}:a :p "${value}" .`);
  const packed = gzipSync(Buffer.from(`\uFEFF${ours.replaceAll('\n', '\r\n')}`, 'utf16le'));
  const { bytes } = await merge(base, packed, theirs, '--marker-size=3');
  expect(gunzipSync(bytes).toString('utf16le')).toBe(
    `\uFEFF${HEAD}<<< ours\n:a :p "é" .\n===\n:a :p "ü" .\n>>> theirs\n`.replaceAll('\n', '\r\n'),
  );
});

describe('relative IRIs stay relative', () => {
  const iris = ['', '#b', 'c.ttl', './', '../d', '../../e#f', '/g', '//h/i'];
  const theirs = `<#a> <http://e/p> "1", ${iris.map((iri) => `<${iri}>`).join(', ')} .`;
  test.each([
    '<#a> <http://e/p> "1" .\n',
    '{ "@id": "#a", "http://e/p": "1" }\n',
    `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://e/">
  <rdf:Description rdf:about="#a"><p>1</p></rdf:Description>\n</rdf:RDF>\n`,
  ])('in %s', async (ours) => {
    const { code, err, text } = await merge(`# Base\n${theirs.split(',')[0]} .`, ours, `# Base\n${theirs}`);
    expect([code, err]).toEqual([0, '']);
    const elsewhere = async (content) => canonical((await openText(content, 'x/y/z/file')).graph);
    expect(await elsewhere(text)).toBe(await elsewhere(theirs));
  });
});

describe.each(['turtle', 'trig', 'ntriples', 'nquads', 'rdfxml', 'jsonld', 'rdfjson'])('into %s', (format) => {
  const version = ({ label = 'a', filler = 'X', gone = ':gone :p 1; :q 2.', more = '' }) =>
    `${HEAD}:a :label "${label}"@en; :sub [ :on :p; :some :${filler} ]. ${gone} :z :p 1. ${more}`;
  const written = async (edits, as) =>
    (await writeRdf((await openText(version(edits))).graph.quads(), as, { prefixes: { e: 'http://e/' } })).text();
  const merged = async (ours, theirs, from) =>
    merge(await written({}, format), await written(ours, format), await written(theirs, from));

  test.each([format, format === 'rdfxml' ? 'jsonld' : 'rdfxml'])('edits in %s combine', async (from) => {
    const { code, text } = await merged({ label: 'b', more: ':m :p 1.' }, { filler: 'Y', more: ':n :p (1).' }, from);
    expect(code).toBe(0);
    expect(await graphIn(text)).toBe(await graphIn(version({ label: 'b', filler: 'Y', more: ':m :p 1. :n :p (1).' })));
  });

  test('each conflict can be settled for either side', async () => {
    const [ours, theirs] = [
      { label: 'b', gone: '' },
      { label: 'c', more: ':z :see :gone.' },
    ];
    const { code, text } = await merged(ours, theirs, format);
    expect(code).toBe(1);
    expect(await graphIn(text.replace(MARKED, '$1'))).toBe(await graphIn(version(ours)));
    expect(await graphIn(text.replace(MARKED, '$2'))).toBe(await graphIn(version(theirs)));
    for (let choices = 0; choices < 2 ** text.match(MARKED).length; choices++) {
      let at = 0;
      const settled = text.replace(MARKED, (_, first, second) => ((choices >> at++) & 1 ? first : second));
      expect(await graphIn(settled)).toMatch(/"[bc]"@en/);
    }
  });
});

test('a file that both sides added has an empty base', async () => {
  expect(await merge('', `${HEAD}:a :p 1 .\n`, `${HEAD}:a :p 1, 2 .\n`)).toMatchObject({
    code: 0,
    err: '',
    text: `${HEAD}:a :p 1, 2 .\n`,
  });
});

test.each([
  ['<x:a> <x:p> ;', ['--name=a.nt'], 'a.nt (theirs):1:'],
  ['<x:g> { <x:a> <x:p> 1 }', [], 'ours: They have added named graphs, which N-Triples cannot hold.'],
  ['@base <a/> . <x:a> <x:p> "1", <b> .', ['--name=a.nt'], 'a.nt: They have added relative IRIs'],
  ['{ "@context": "near.jsonld" }', [], 'context near.jsonld could not be loaded'],
  ['', ['--marker-size=x'], '--marker-size takes a number'],
])('%s %j leaves the file as it was', async (theirs, flags, message) => {
  const [base, ours] = ['<x:a> <x:p> "1" .\n', '<x:a> <x:p> "1" .\n<x:b> <x:p> "1" .\n'];
  const { code, err, text, folder } = await merge(base, ours, theirs, ...flags);
  expect([code, err, text]).toEqual([2, expect.stringContaining(message), ours]);
  expect(readdirSync(folder)).toEqual(['base', 'ours', 'theirs']);
});
