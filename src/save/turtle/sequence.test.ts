import { describe, expect, it } from 'vitest';
import { add, remove, saved } from '../testing/edit.ts';

describe('a removed triple', () => {
  const block = ':s\n  :a 1 ; # one\n  # about b\n  :b 2 ; # two\n\n  :c 3 . # three\n';

  it.each([
    ['first', ':s :a 1', ':s\n  # about b\n  :b 2 ; # two\n\n  :c 3 . # three\n'],
    ['in the middle', ':s :b 2', ':s\n  :a 1 ; # one\n  # about b\n\n  :c 3 . # three\n'],
    ['last', ':s :c 3', ':s\n  :a 1 ; # one\n  # about b\n  :b 2 . # two\n'],
    ['with all the others', ':s :a 1 ; :b 2 ; :c 3', '# about b\n'],
  ])(
    'takes its punctuation and the comment on its line, and leaves the others, when it is %s',
    async (_, triple, expected) => {
      expect(await saved(block, remove(triple))).toBe(expected);
    },
  );

  it.each([
    ['the first object', ':s :p 1, 2, 3 .', ':s :p 1', ':s :p 2, 3 .'],
    ['a middle object', ':s :p 1, 2, 3 .', ':s :p 2', ':s :p 1, 3 .'],
    ['the last object, but not the comment of a line that stays', ':s :p 1, 2 . # c', ':s :p 2', ':s :p 1 . # c'],
    ['the object that follows its predicate', ':s :a 0 ;\n  :p 1 ,\n     2 .', ':s :p 1', ':s :a 0 ;\n  :p 2 .'],
    ['the object that starts a line', ':s :p 1, 2,\n   3, 4 .', ':s :p 3', ':s :p 1, 2,\n   4 .'],
    ["the triple on the subject's line", ':s a :T ;\n  :p 1 ;\n  :q 2 .', ':s a :T', ':s :p 1 ;\n  :q 2 .'],
    ['a line before a full stop of its own', ':s\n  :p 1 ;\n  :q 2 ;\n.', ':s :q 2', ':s\n  :p 1 ;\n.'],
    ['a line that starts with its semicolon', ':s :p 1\n  ; :q 2\n  ; :r 3\n  .', ':s :q 2', ':s :p 1\n  ; :r 3\n  .'],
    ['all that follows a bracketed subject', '[ :p 1 ] :q 2 ; .', '_:b1 :q 2', '[ :p 1 ] .'],
    [
      'a triple that is stated twice',
      ':s :p 1, 1 ; :q 2 .\n:t :p 1 .\n<http://e/s> :p 1 .\n',
      ':s :p 1',
      ':s :q 2 .\n:t :p 1 .\n',
    ],
    ['a statement with its blank line', ':a :p 1 .\n\n:b :p 2 .\n\n:c :p 3 .\n', ':b :p 2', ':a :p 1 .\n\n:c :p 3 .\n'],
    ['the last statement of a file with no final newline', ':a :p 1 .\n\n:b :p 2 .', ':b :p 2', ':a :p 1 .'],
    ['a statement with one comment twice', ':s\n  # c\n  :p 1 ;\n  # c\n  :q 2 .\n', ':s :p 1 ; :q 2', '# c\n# c\n'],
    ['a statement under a heading', '# A\n:a :p 1 .\n:b :p 2 .\n', ':a :p 1', '# A\n:b :p 2 .\n'],
    ['a statement that shares its line', ':a :p 1 . :b :p 2 . :c :p 3 .', ':b :p 2', ':a :p 1 . :c :p 3 .'],
    ['a string that looks like a comment', ':s :p """\n# no\n""" ; :q 1 .', ':s :p "\\n# no\\n"', ':s :q 1 .'],
  ])('can be %s', async (_, text, triple, expected) => {
    expect(await saved(text, remove(triple))).toBe(expected);
  });
});

describe('a new triple', () => {
  it.each([
    ['takes a line with the indentation of the others', ':s a :T;\n\t:p 1.', ':s :q 2', ':s a :T;\n\t:p 1;\n\t:q 2.'],
    [
      'leaves a comment on the line that it was on',
      ':s a :T ;\n  :p 1 . # c',
      ':s :q 2',
      ':s a :T ;\n  :p 1 ; # c\n  :q 2 .',
    ],
    ['stays above a full stop on its own line', ':s\n  :p 1 ;\n.', ':s :q 2', ':s\n  :p 1 ;\n  :q 2 ;\n.'],
    [
      'leads with its semicolon if the others do',
      ':s :p 1\n  ; :q 2\n  .',
      ':s :r 3',
      ':s :p 1\n  ; :q 2\n  ; :r 3\n  .',
    ],
    ['stays on the line of a one-line block', ':s :p 1 ; :q 2 .', ':s :r 3', ':s :p 1 ; :q 2 ; :r 3 .'],
    ["joins its predicate's objects", ':s :p 1 ;\n  :q 2 .', ':s :p 3', ':s :p 1, 3 ;\n  :q 2 .'],
    [
      'lines up under the first object',
      ':s :long 1 ,\n         2 ;\n   :p 3 .',
      ':s :p 4',
      ':s :long 1 ,\n         2 ;\n   :p 3 ,\n      4 .',
    ],
    [
      'repeats its predicate if the file does',
      ':s :p 1 ;\n  :p 2 ;\n  :q 3 .',
      ':s :q 4',
      ':s :p 1 ;\n  :p 2 ;\n  :q 3 ;\n  :q 4 .',
    ],
    [
      'pads its predicate if objects are aligned',
      ':s\n  :p      1 ;\n  :long   2 .',
      ':s :mid 3',
      ':s\n  :p      1 ;\n  :long   2 ;\n  :mid    3 .',
    ],
    ['comes first if it is a type', ':s\n  :p 1 .', ':s a :T', ':s\n  a :T ;\n  :p 1 .'],
    [
      'goes in order among sorted predicates',
      ':s :b 1 ;\n  :d 2 ;\n  :e 3 .',
      ':s :c 4',
      ':s :b 1 ;\n  :c 4 ;\n  :d 2 ;\n  :e 3 .',
    ],
    [
      'opens a one-line statement as the longer ones are',
      ':a :p 1 ;\n   :q 2 .\n:long :p 1 .',
      ':long :q 2',
      ':a :p 1 ;\n   :q 2 .\n:long :p 1 ;\n      :q 2 .',
    ],
    [
      'gets a statement if each triple has one',
      ':s :p 1 .\n:s :q 2 .\n\n:t :p 1 .',
      ':s :r 3',
      ':s :p 1 .\n:s :q 2 .\n:s :r 3 .\n\n:t :p 1 .',
    ],
    [
      'joins the block that has its predicate',
      ':s :p 1 .\n:t :p 1 .\n:s :q 1 ; :r 1 .',
      ':s :p 2',
      ':s :p 1, 2 .\n:t :p 1 .\n:s :q 1 ; :r 1 .',
    ],
  ])('%s', async (_, text, triple, expected) => {
    expect(await saved(text, add(triple))).toBe(expected);
  });
});
