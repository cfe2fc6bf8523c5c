import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { add, change, remove, saved, savedAs } from '../testing/edit.ts';

describe('a shared token', () => {
  it('changes once when the subject is renamed on all its rows', async () => {
    const edit = change(':s :p 1, 2 ; :q 3', ':t :p 1, 2 ; :q 3');
    expect(await saved(':s :p 1, 2 ; # c\n   :q 3 .', edit)).toBe(':t :p 1, 2 ; # c\n   :q 3 .');
  });

  it('changes once when the predicate is renamed on all its rows', async () => {
    expect(await saved(':s :p 1 , 2 .', change(':s :p 1, 2', ':s :q 1, 2'))).toBe(':s :q 1 , 2 .');
  });

  it('stays when one row takes another subject, and that row moves with its comment', async () => {
    const text = ':s :p 1 ;\n  :q 2 ; # two\n  :r 3 .\n\n:t :p 4 .\n';
    expect(await saved(text, change(':s :q 2', ':t :q 2'))).toBe(':s :p 1 ;\n  :r 3 .\n\n:t :p 4 ;\n  :q 2 . # two\n');
  });

  it('stays when one object takes another predicate', async () => {
    expect(await saved(':s :p 1, 2, 3 ;\n  :r 4 .', change(':s :p 1', ':s :q 1'))).toBe(
      ':s :p 2, 3 ;\n  :r 4 ;\n  :q 1 .',
    );
  });

  it('takes a removal and an addition for one predicate as an edit in place', async () => {
    expect(await saved(":s :p 'a' ; :q 2 .", remove(':s :p "a"'), add(':s :p "b"'))).toBe(":s :p 'b' ; :q 2 .");
  });
});

describe('a blank node', () => {
  it('keeps its label', async () => {
    expect(await saved('_:a :p 1 .', change('_:a :p 1', '_:a :p 2'))).toBe('_:a :p 2 .');
  });

  it('is edited inside its brackets, beside a list that stays', async () => {
    const text = ':s :p [ :q (1 2) ; :r 3 ] .';
    expect(await saved(text, change('_:b1 :r 3', '_:b1 :r 4'))).toBe(':s :p [ :q (1 2) ; :r 4 ] .');
  });

  it('is told from one with a label like those that N3 makes up', async () => {
    expect(await saved('_:n3-1 :p [] . _:b1 :p 1 .', add('_:anon1 :q 2'))).toBe('_:n3-1 :p [ :q 2 ] . _:b1 :p 1 .');
  });

  it('keeps its brackets when emptied', async () => {
    expect(await saved(':s :p [ :q 1 ] .', remove('_:b1 :q 1'))).toBe(':s :p [] .');
  });

  it('gets a statement when the triple that held it is removed', async () => {
    expect(await saved(':s :p [ :q 1 ] ; :r 2 .\n', remove(':s :p _:b1'))).toBe(':s :r 2 .\n\n[] :q 1 .\n');
  });

  it('goes along with the triple that holds it', async () => {
    const text = ':s :p [ :q 1 ] ;\n  :r 2 .\n:t :r 3 .';
    expect(await saved(text, change(':s :p _:b1', ':t :p _:b1'))).toBe(':s :r 2 .\n:t :r 3 ;\n  :p [ :q 1 ] .');
  });

  it('gets a label when it is mentioned a second time, and no other statement changes', async () => {
    const text = ':s :p [ :q 1 ] .\n\n:t :p [ :q 2 ] .\n';
    expect(await saved(text, add(':t :r _:b1'))).toBe(
      ':s :p _:b1 .\n\n_:b1 :q 1 .\n\n:t :p [ :q 2 ] ;\n    :r _:b1 .\n',
    );
  });

  it('keeps the comments inside it when its brackets have to go', async () => {
    const text = ':s :r 1 ;\n  :p [\n    # why\n    :q 1 ] .\n';
    expect(await saved(text, change(':s :p _:b1 . _:b1 :q 1', ':s :p :o . :o :q 1'))).toBe(
      ':s :r 1 ;\n  # why\n  :p :o .\n\n:o :q 1 .\n',
    );
  });
});

describe('a list', () => {
  it('has one item changed in place', async () => {
    expect(await saved(':s :p (1  2 3) .', change('_:b2 rdf:first 2', '_:b2 rdf:first :x'))).toBe(':s :p (1  :x 3) .');
  });

  it('takes a new item in the layout of the others', async () => {
    const edits = [change('_:b2 rdf:rest ()', '_:b2 rdf:rest _:c'), add('_:c rdf:first 3 ; rdf:rest ()')];
    expect(await saved(':s :p (\n  1 # one\n  2 # two\n) .', ...edits)).toBe(':s :p (\n  1 # one\n  2 # two\n  3\n) .');
  });

  it('closes up when its first item is unlinked', async () => {
    const edits = [change(':s :p _:b1', ':s :p _:b2'), remove('_:b1 rdf:first 1 ; rdf:rest _:b2')];
    expect(await saved(':s :p ( 1 2 3 ) .', ...edits)).toBe(':s :p ( 2 3 ) .');
  });

  it('is spelt out once it is no longer a list', async () => {
    const text = '@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n:s :p (1) .';
    expect(await saved(text, remove('_:b1 rdf:rest ()'))).toBe(text.replace('(1)', '[ rdf:first 1 ]'));
  });
});

describe('RDF 1.2', () => {
  const reifies = (name, triple) => `${name} rdf:reifies <<( ${triple} )>>`;

  it('has an annotation edited in place', async () => {
    const edits = [change('_:b1 :by :a', '_:b1 :by :b'), add('_:b1 :on 2020')];
    expect(await saved(':s :p :o {| :by :a ; :at 1 |} .', ...edits)).toBe(':s :p :o {| :by :b ; :at 1 ; :on 2020 |} .');
  });

  it('keeps an annotation whose triple is edited along with the one that it follows', async () => {
    const edit = change(`:s :p :o . ${reifies(':r', ':s :p :o')}`, `:s :p :z . ${reifies(':r', ':s :p :z')}`);
    expect(await saved(':s :p :o ~ :r {| :by :a |} .', edit)).toBe(':s :p :z ~ :r {| :by :a |} .');
  });

  it('detaches an annotation that is still about the old triple', async () => {
    expect(await saved(':s :p :o {| :by :a |} .\n', change(':s :p :o', ':s :p :z'))).toBe(
      ':s :p :z .\n\n<< :s :p :o >> :by :a .\n',
    );
  });

  it('leaves a tilde for an emptied annotation', async () => {
    expect(await saved(':s :p :o {| :by :a |} .', remove('_:b1 :by :a'))).toBe(':s :p :o ~ .');
  });

  it('changes one token of a triple term', async () => {
    const edit = change(':s :p <<( :a :b 1 )>>', ':s :p <<( :a :b 2 )>>');
    expect(await saved(':s :p <<(:a  :b 1)>> .', edit)).toBe(':s :p <<(:a  :b 2)>> .');
  });

  it('changes one token of a reified triple', async () => {
    const edit = change(reifies('_:b1', ':a :b :c'), reifies('_:b1', ':a :b :d'));
    expect(await saved('<< :a :b :c >> :p 1 .', edit)).toBe('<< :a :b :d >> :p 1 .');
  });

  it('names a reifier in place when it is mentioned elsewhere', async () => {
    expect(await saved(':s :p :o {| :by :a |} .', add(':s :q _:b1'))).toBe(
      ':s :p :o ~ _:b1 {| :by :a |} ;\n    :q _:b1 .',
    );
  });
});

it('patches the example in the manual', async () => {
  const [, before, after] = /```turtle\n(.*?)```.*```turtle\n(.*?)```/s.exec(
    readFileSync('docs/internals/patching.md', 'utf8'),
  );
  const header = '@prefix ex: <x:ex/> .\n@prefix dc: <x:dc/> .\n';
  const edits = [
    change('ex:moby dc:title "Moby-Dick"@en', 'ex:moby dc:title "The Whale"@en'),
    remove('ex:moby dc:date 1851'),
    add('ex:moby dc:publisher [ ex:name "Bentley" ]'),
  ];
  expect(await savedAs('a.ttl', header + before, ...edits)).toBe(header + after);
});
