import { expect, it } from 'vitest';
import { inputOfText, openWorkspace, pageOf } from '../testing/open-workspace.ts';

it('adds a file without doubling a restriction, blending blank nodes or changing a prefix', async () => {
  const workspace = await openWorkspace('@prefix a: <x:> . a:A a:sub [ a:on a:p ]; a:by _:b . _:b a:name "Ada" .');
  const other = '@prefix a: <y:> . @prefix c: <z:> . <x:A> <x:sub> [ <x:on> <x:p> ]; <x:by> _:b . _:b <x:name> "Bo" .';
  const page = pageOf(workspace);
  const preview = await page.compare.addFile(inputOfText(other, 'other.ttl'));
  expect(preview).toMatchObject({ added: 2, removed: 0, notes: [expect.stringContaining('prefix a:')] });
  await page.preview.apply(preview.id);
  expect(workspace.document.graph.size).toBe(6);
  expect(workspace.document.prefixes).toEqual({ a: 'x:', c: 'z:' });
});
