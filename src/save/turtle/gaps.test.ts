import { describe, expect, it } from 'vitest';
import { add, change, remove, saved, savedAs } from '../testing/edit.ts';

describe('a comment', () => {
  it.each([
    ['goes with a first object that has its own line', ':s :p\n  1 , # a\n  2 .', [remove(':s :p 1')], ':s :p\n  2 .'],
    [
      'moves with such an object',
      ':s :p\n  1 , # a\n  2 .\n',
      [change(':s :p 1', ':t :p 1')],
      ':s :p\n  2 .\n\n:t :p 1 . # a\n',
    ],
    [
      'goes with the last line of a bracket',
      ':s :p [\n  :q 1\n ] ; # a\n :r 2 .',
      [remove(':s :p _:b1 . _:b1 :q 1')],
      ':s :r 2 .',
    ],
    ['under a predicate stays once', ':s :p\n  # a\n  1 , 2 .', [remove(':s :p 1')], ':s :p\n  # a\n  2 .'],
    ['stays while its line has a statement', ':s :p 1 . :t :p 2 . # a\n', [remove(':t :p 2')], ':s :p 1 . # a\n'],
    [
      'goes with all statements of its line',
      ':r :p 0 .\n:s :p 1 . :t :p 2 . # a\n',
      [remove(':s :p 1 . :t :p 2')],
      ':r :p 0 .\n',
    ],
  ])('%s', async (_, text, edits, expected) => {
    expect(await saved(text, ...edits)).toBe(expected);
  });
});

describe('a text that is removed and added again', () => {
  const labels = ':s :l "a"@en , # English\n      "b"@de . # German\n';

  it('takes the place, and the comment, of the one in its language', async () => {
    expect(await saved(labels, remove(':s :l "a"@en, "b"@de'), add(':s :l "y"@de, "x"@en'))).toBe(
      ':s :l "x"@en , # English\n      "y"@de . # German\n',
    );
  });

  it('keeps its place when only its language changes', async () => {
    expect(await saved(labels, remove(':s :l "a"@en'), add(':s :l "a"@en-GB'))).toBe(labels.replace('@en', '@en-GB'));
  });

  it('does not inherit the comment of another text in another language', async () => {
    expect(await saved(labels, remove(':s :l "b"@de'), add(':s :l "c"@fr'))).toBe(
      ':s :l "a"@en , # English\n      "c"@fr .\n',
    );
  });
});

describe('stray spaces at the end of a line', () => {
  it.each([
    ['stay when a statement follows', ':s :p 1 .  \n', add(':t :p 2'), ':s :p 1 .  \n\n:t :p 2 .\n'],
    ['stay when the next triple goes', ':s :p 1 ;  \n  :q 2 ;\n  :r 3 .', remove(':s :q 2'), ':s :p 1 ;  \n  :r 3 .'],
    ['stay when the last statement goes', ':s :p 1 . \n:t :p 2 .   \n', remove(':t :p 2'), ':s :p 1 . \n'],
    ['go with their triple', ':s :p 1 ;\n  :q 2 ;  \n  :r 3 .', remove(':s :q 2'), ':s :p 1 ;\n  :r 3 .'],
    ['go with their statement', ':r :p 0 .\n:s :p 1 .  \n\n:t :p 2 .', remove(':s :p 1'), ':r :p 0 .\n\n:t :p 2 .'],
    ['are not copied', ':s :p 1 ;  \n  :q 2 .', add(':s :r 3'), ':s :p 1 ;  \n  :q 2 ;\n  :r 3 .'],
  ])('%s', async (_, text, edit, expected) => {
    expect(await saved(text, edit)).toBe(expected);
  });

  it('stay in N-Triples too', async () => {
    const edits = [add('<x:a> <x:p> <x:2>'), remove('<x:b> <x:p> <x:1>')];
    expect(await savedAs('a.nt', '<x:a> <x:p> <x:1> . \n<x:b> <x:p> <x:1> .\t\n', ...edits)).toBe(
      '<x:a> <x:p> <x:1> . \n<x:a> <x:p> <x:2> .\n',
    );
  });
});
