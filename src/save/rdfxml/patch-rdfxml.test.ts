import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { writeText } from '../../formats/write.ts';
import { RDF, XSD } from '../../rdf/namespaces.ts';
import { factory, quadOf } from '../../rdf/terms.ts';
import { textDiff } from '../changes/text-diff.ts';
import { exportStyle } from '../export-style.ts';
import { planApply } from '../new-text/apply-text.ts';
import { currentText, savedFile } from '../save.ts';
import { add, apply, change, remove, savedAs, setPrefixes } from '../testing/edit.ts';

const HEAD = `<!DOCTYPE rdf:RDF [ <!ENTITY e "http://e/"> ]>\n<rdf:RDF xmlns:rdf="${RDF}" xmlns:e="http://e/" xml:base="http://e/doc">\n`;
const FOOT = '\n</rdf:RDF>\n';
const file = (body) => HEAD + body + FOOT;
const saved = async (body, ...edits) =>
  (await savedAs('a.rdf', file(body), ...edits)).replace(HEAD, '').replace(FOOT, '');
const about = (...lines) =>
  ['  <e:T rdf:about="http://e/s">', ...lines.map((line) => `    ${line}`), '  </e:T>'].join('\n');
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

const retype =
  (before, after) =>
  ({ graph }) => {
    const old = [...graph.quads()].find(({ object }) => object.value === before);
    const literal = factory.literal(after, old.object.language || old.object.datatype);
    return { removed: [old], added: [quadOf(old.subject, old.predicate, literal)], rows: [graph.rowOf(old)] };
  };

it.each(['comments-and-stylesheet.rdf', 'empty-base.rdf', 'rdf-id.rdf'])('changes six letters of %s', async (name) => {
  expect(await savedAs(name, fixture(name), retype('EDITME', 'edited'))).toBe(
    fixture(name).replace('EDITME', 'edited'),
  );
});

describe('one term changes that text alone', () => {
  it.each([
    ['<e:p>&#233; &amp; b</e:p>', '"é & b"', '"é & <c"', '<e:p>&#233; &amp; &lt;c</e:p>'],
    ['<e:p><![CDATA[<a>]]></e:p>', '"<a>"', '"<a>&"', '<e:p><![CDATA[<a>&]]></e:p>'],
    ['<e:p><![CDATA[a]]></e:p>', '"a"', '"a]]>"', '<e:p><![CDATA[a]]>]]&gt;<![CDATA[]]></e:p>'],
    ['<e:p>a<!-- c -->b</e:p>', '"ab"', '"x"', '<e:p>x<!-- c --></e:p>'],
    ['<e:p>]]x></e:p>', '"]]x>"', '"]]>"', '<e:p>]]&gt;</e:p>'],
    ['<e:p/>', '""', '"a"', '<e:p>a</e:p>'],
    ["<e:p xml:lang='en'>a</e:p>", '"a"@en', '"a"@de', "<e:p xml:lang='de'>a</e:p>"],
    ['<e:p xml:lang="en">1</e:p>', '"1"@en', '1', `<e:p rdf:datatype="${XSD}integer">1</e:p>`],
    ["<e:p rdf:resource='&e;a' />", ':a', ':b', "<e:p rdf:resource='&e;b' />"],
    ['<e:p rdf:resource="#a"/>', '<http://e/doc#a>', '<http://e/doc#b>', '<e:p rdf:resource="#b"/>'],
    ['<e:p rdf:resource="http://e/a"/>', ':a', ':b', '<e:p rdf:resource="http://e/b"/>'],
    ['<e:p rdf:resource="http://e/a"/>', ':a', '"a"', '<e:p>a</e:p>'],
    [
      `<e:p rdf:parseType="Literal">a <br/> <b x='1'>c</b></e:p>`,
      `'a <br></br> <b x="1">c</b>'^^rdf:XMLLiteral`,
      `'a <br></br> <b x="1">d</b>'^^rdf:XMLLiteral`,
      `<e:p rdf:parseType="Literal">a <br/> <b x='1'>d</b></e:p>`,
    ],
  ])('%s from %s to %s', async (line, before, after, expected) => {
    expect(await saved(about(line), change(`:s :p ${before}`, `:s :p ${after}`))).toBe(about(expected));
  });

  it('in an attribute, a type, a predicate and an rdf:ID', async () => {
    const edit = change('<http://e/doc#a> a :T; :n "x"@en; :p "y"@en', `<http://e/doc#b> a :U; :n "x'"@en; :q "y"@en`);
    expect(await saved(`<e:T e:n='x' rdf:ID="a" xml:lang="en"><e:p>y</e:p></e:T>`, edit)).toBe(
      `<e:U e:n='x&apos;' rdf:ID="b" xml:lang="en"><e:q>y</e:q></e:U>`,
    );
  });
});

describe('a triple', () => {
  it('joins its predicate, after the comment on that line, and spelt like its neighbour', async () => {
    const typed = (text) => `<e:p rdf:datatype="${XSD}string">${text}</e:p>`;
    expect(await saved(about(`${typed('a')} <!-- c -->`, '<e:q>b</e:q>'), add(':s :p "n"; a :U'))).toBe(
      about('<rdf:type rdf:resource="http://e/U"/>', `${typed('a')} <!-- c -->`, typed('n'), '<e:q>b</e:q>'),
    );
  });

  it('is an attribute among attributes, and opens up an empty element', async () => {
    expect(await saved('  <e:T rdf:about="http://e/s"\n       e:a="1"/>', add(':s :b "2"; :c :d'))).toBe(
      '  <e:T rdf:about="http://e/s"\n       e:a="1"\n       e:b="2">\n    <e:c rdf:resource="http://e/d"/>\n  </e:T>',
    );
  });

  it('goes with the comment on its line, and other comments stay', async () => {
    expect(await saved(about('<!-- a -->', '<e:p>a</e:p> <!-- b -->', '<e:q>b</e:q>'), remove(':s :p "a"'))).toBe(
      about('<!-- a -->', '<e:q>b</e:q>'),
    );
  });

  it('moves to another subject with the comment on its line', async () => {
    expect(await saved(about('<e:p>a</e:p> <!-- b -->'), change(':s :p "a"', ':t :p "a"'))).toBe(
      '  <e:T rdf:about="http://e/s">\n  </e:T>\n  <rdf:Description rdf:about="http://e/t">\n    <e:p>a</e:p> <!-- b -->\n  </rdf:Description>',
    );
  });

  it('keeps rdf:li wherever that is the number meant', async () => {
    const body = about('<rdf:li>a</rdf:li>', '<rdf:li>b</rdf:li>');
    expect(await saved(body, add(':s rdf:_3 "c"'))).toBe(
      about('<rdf:li>a</rdf:li>', '<rdf:li>b</rdf:li>', '<rdf:li>c</rdf:li>'),
    );
    expect(await saved(body, remove(':s rdf:_1 "a"'))).toBe(about('<rdf:_2>b</rdf:_2>'));
  });

  it('leaves the nested node that it led to as an element of its own', async () => {
    expect(
      await saved(about('<e:p rdf:parseType="Resource"><e:q>a</e:q></e:p>', '<e:r>b</e:r>'), remove(':s :p _:b1')),
    ).toBe(`${about('<e:r>b</e:r>')}\n  <rdf:Description>\n    <e:q>a</e:q>\n  </rdf:Description>`);
  });

  it('gives a label to a nested node that it mentions again', async () => {
    expect(await saved(about('<e:p><e:U/></e:p>'), add(':s :q _:b1'))).toBe(
      about('<e:p><e:U rdf:nodeID="b1"/></e:p>', '<e:q rdf:nodeID="b1"/>'),
    );
  });

  it('comes and goes in a collection', async () => {
    const list = (...names) =>
      about(
        '<e:p rdf:parseType="Collection">',
        ...names.map((name) => `  <rdf:Description rdf:about="&e;${name}"/>`),
        '</e:p>',
      );
    const insert = [change('_:b1 rdf:rest _:b2', '_:b1 rdf:rest _:n'), add('_:n rdf:first :n; rdf:rest _:b2')];
    expect(await saved(list('a', 'b'), ...insert)).toBe(list('a', 'n', 'b'));
    expect(
      await saved(list('a', 'b'), change(':s :p _:b1', ':s :p _:b2'), remove('_:b1 rdf:first :a; rdf:rest _:b2')),
    ).toBe(list('b'));
  });
});

describe('a prefix', () => {
  const body = about('<e:p e:q="1"/>');
  const edited = (prefixes, ...more) => savedAs('a.rdf', file(body), setPrefixes({ rdf: RDF, ...prefixes }), ...more);

  it('is renamed in its declaration and in every name', async () => {
    expect(await edited({ x: 'http://e/' })).toBe(
      file(body)
        .replace(/(?<=[</ ])e:/g, 'x:')
        .replace('xmlns:e', 'xmlns:x'),
    );
  });

  it('stays declared while a name needs it', async () => {
    expect(await edited({})).toBe(file(body));
  });

  it('is declared when it is added, or when a new name needs one', async () => {
    expect(await edited({ e: 'http://e/', n: 'http://n/' }, add(':s <http://m/p> "a"'))).toBe(
      file(about('<e:p e:q="1"/>', '<ns1:p>a</ns1:p>')).replace(
        ' xml:base',
        ' xmlns:n="http://n/" xmlns:ns1="http://m/" xml:base',
      ),
    );
  });
});

it('wraps a lone resource in rdf:RDF when it gets company', async () => {
  const declarations = `xmlns:rdf="${RDF}" xmlns:e="http://e/"`;
  const lone = `<e:T ${declarations} rdf:about="http://e/s">\n  <e:p>a</e:p>\n</e:T>`;
  expect(await savedAs('a.rdf', lone, add(':t a :T'))).toBe(
    `<rdf:RDF ${declarations}>\n${lone}\n<e:T rdf:about="http://e/t"/>\n</rdf:RDF>`,
  );
});

it('keeps Latin-1 and CRLF, with references for what the declared encoding lacks', async () => {
  const text = (value) =>
    `<?xml version="1.0" encoding="ISO-8859-1"?>\n${file(about(`<e:p>${value}</e:p>`))}`.replaceAll('\n', '\r\n');
  const document = apply(await openText(Buffer.from(text('é'), 'latin1'), 'a.rdf'), retype('é', 'é\nü€名'));
  expect(Buffer.from(await (await savedFile(document)).bytes.arrayBuffer()).toString('latin1')).toBe(
    text('é\nü&#x20AC;&#x540D;'),
  );
});

it('reads back only the changed elements of a large file, with their blank nodes', async () => {
  const part = (n, value) =>
    `<e:T rdf:about="&e;s${n}"><e:p><e:U><e:q>${value}</e:q></e:U></e:p></e:T>${' '.repeat(1000)}`;
  const text = (value) => file(Array.from({ length: 2100 }, (_, n) => part(n, n === 1500 ? value : n)).join('\n'));
  expect((await savedAs('a.rdf', text('old'), retype('old', 'new'))) === text('new')).toBe(true);
});

it('shows one line in Changes, and merges a typed comment with an edit made meanwhile', async () => {
  const original = file(about('<e:p>a</e:p>', '<e:q>b</e:q>'));
  const document = apply(await openText(original, 'a.rdf'), retype('a', 'c'));
  const { lines } = await textDiff(document, 100);
  expect(lines.filter(({ kind }) => kind !== 'same').map(({ parts }) => parts[1])).toEqual(['a', 'c']);
  const text = original.replace('<e:q>', '<!-- typed -->\n    <e:q>');
  document.commit((await planApply(document, { original, text })).change);
  expect(await currentText(document)).toBe(text.replace('>a<', '>c<'));
});

it.each([
  ['empty-base.rdf', fixture('empty-base.rdf')],
  ['a.ttl', '@prefix : <#> . @prefix unused: <other#> . :a a :T; :p "1"^^:type, <> .'],
])('exports %s as RDF/XML without the base that we made up', async (name, text) => {
  const document = await openText(text, name);
  const exported = await writeText(document.graph.quads(), 'rdfxml', exportStyle(document));
  expect(exported).not.toContain('file:');
  expect([...(await openText(exported, name)).graph.quads()]).toEqual([...document.graph.quads()]);
});
