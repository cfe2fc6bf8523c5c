import { describe, expect, it } from 'vitest';
import { add, change, remove, saved, savedAs, setPrefixes } from '../testing/edit.ts';

describe('a new subject', () => {
  it("follows the last statement, in the file's layout and above a closing comment", async () => {
    const text = ':s\n\t:p 1 ;\n\t:q 2 ;\n\t.\n\n\n:a\n\t:p 1 ;\n\t.\n\n# end\n';
    expect(await saved(text, add(':t :p 1 ; :q 2'))).toBe(
      text.replace('\n\n# end', '\n\n\n:t\n\t:p 1 ;\n\t:q 2 ;\n\t.\n\n# end'),
    );
  });

  it('goes in order among sorted subjects, and leaves a heading with its statement', async () => {
    const text = ':a :p 1 .\n:b :p 1 .\n# E\n:e :p 1 .\n:f :p 1 .\n';
    expect(await saved(text, add(':d :p 1 . :c :p 1'))).toBe(text.replace('# E', ':c :p 1 .\n:d :p 1 .\n# E'));
  });

  it("sorts first, but never above the file's header", async () => {
    const sorted = ':c :p 1 .\n:d :p 1 .\n:e :p 1 .\n:f :p 1 .\n';
    const header = ':b a :Ontology .\n';
    expect(await saved(sorted, add(':a :p 1'))).toBe(`:a :p 1 .\n${sorted}`);
    expect(await saved(header + sorted, add(':a :p 1'))).toBe(`${header}:a :p 1 .\n${sorted}`);
  });

  it('leaves a file without a final newline as it was', async () => {
    expect(await saved(':s :p 1 .', add(':t :p 1'))).toBe(':s :p 1 .\n\n:t :p 1 .');
  });

  it('nests blank nodes and lists', async () => {
    expect(await saved(':s :p 1 .', remove(':s :p 1'), add(':s :p [ :a 1 ; :b [ :c ( 1 [ :d 2 ] ) ] ]'))).toBe(
      ':s :p [\n    :a 1 ;\n    :b [\n        :c ( 1 [ :d 2 ] )\n    ]\n] .',
    );
  });

  it('nests them as the file does', async () => {
    const text = ':s\n  :p [\n      :a 1 ;\n      :b 2 ;\n    ] ;\n.\n';
    expect(await saved(text, add(':t :p [ :a 1 ; :b 2 ]'))).toBe(`${text}\n${text.replace(':s', ':t')}`);
  });

  it('labels blank nodes that are shared or form a cycle', async () => {
    expect(await saved(':s :p 1 .\n', add(':s :q _:x ; :r _:x . _:x :p 1 . _:y :p _:z . _:z :p _:y'))).toBe(
      ':s :p 1 ;\n    :q _:x ;\n    :r _:x .\n\n_:x :p 1 .\n\n_:y :p [ :p _:y ] .\n',
    );
  });

  it('makes pretty Turtle of an empty document', async () => {
    const edits = [setPrefixes({ ex: 'http://e/' }), add('ex:a ex:p "x", "y" ; a ex:T . ex:b ex:p 1')];
    expect(await savedAs('untitled.ttl', '', ...edits)).toBe(
      '@prefix ex: <http://e/> .\n\nex:a a ex:T ;\n    ex:p "x", "y" .\n\nex:b ex:p 1 .\n',
    );
  });

  it('follows the comments of a file that has nothing else', async () => {
    expect(await savedAs('a.ttl', '# to do', add('<x:s> <x:p> 1'))).toBe('# to do\n<x:s> <x:p> 1 .\n');
  });
});

describe('in TriG', () => {
  const text = 'GRAPH :g {\n  :s :p 1 .\n}\n\nGRAPH :h {\n  :s :p 2 .\n  :t :p 3\n}\n';

  it('a new subject goes into its graph, after a full stop that was left out', async () => {
    expect(await saved(text, add(':u :p 4 :h'))).toBe(text.replace(':t :p 3', ':t :p 3 .\n  :u :p 4 .'));
  });

  it('a new graph comes last, like the others', async () => {
    expect(await saved(text, add(':u :p 4 :i'))).toBe(`${text}\nGRAPH :i {\n  :u :p 4 .\n}\n`);
  });

  it('an empty graph is filled', async () => {
    expect(await saved(':g {}\n', add(':s :p 1 :g'))).toBe(':g {\n    :s :p 1 .\n}\n');
  });

  it('a graph renamed on all its rows has one token changed', async () => {
    expect(await saved(text, change(':s :p 2 :h . :t :p 3 :h', ':s :p 2 :i . :t :p 3 :i'))).toBe(
      text.replace(':h', ':i'),
    );
  });

  it('a triple moves to another graph', async () => {
    expect(await saved(text, change(':s :p 2 :h', ':s :p 2 :g'))).toBe(
      'GRAPH :g {\n  :s :p 1, 2 .\n}\n\nGRAPH :h {\n  :t :p 3\n}\n',
    );
  });

  it('braces go with their last triple', async () => {
    expect(await saved(text, remove(':s :p 1 :g'))).toBe(text.slice(text.indexOf('GRAPH :h')));
  });
});
