import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { memberInput, onlyMemberInput, rdfMembers } from './archive.ts';

const TURTLE = strToU8('<a> <b> <c> .');
const archive = (bytes) => ({ bytes: new Blob([bytes]), name: 'all.zip', base: 'http://e/all.zip' });
const taken = (files) => onlyMemberInput(archive(zipSync(files)));

it('takes the one RDF file, as if it lay beside the archive', async () => {
  const files = { 'README.md': TURTLE, 'catalog.xml': TURTLE, '__MACOSX/._a.ttl': TURTLE, 'v1/bücher.ttl': TURTLE };
  const { bytes, ...rest } = await taken(files);
  expect(rest).toEqual({ name: 'bücher.ttl', base: 'http://e/b%C3%BCcher.ttl' });
  expect(await bytes.text()).toBe('<a> <b> <c> .');
});

it('lists the surest and largest first', async () => {
  const files = { 'a.json': new Uint8Array(99), 'b.owl': TURTLE, 'c.nt.gz': new Uint8Array(50) };
  expect((await rdfMembers(new Blob([zipSync(files)]))).map(({ name }) => name)).toEqual([
    'c.nt.gz',
    'b.owl',
    'a.json',
  ]);
});

it.each([
  [{ 'a.ttl': TURTLE, 'b.ttl': TURTLE }, 'several files: a.ttl, b.ttl'],
  [{ 'a.png': TURTLE, 'b.txt': TURTLE }, 'no RDF file'],
  [{ '[Content_Types].xml': TURTLE }, 'office document'],
])('refuses archive %#', (files, message) => expect(taken(files)).rejects.toThrow(message));

it.each([
  [5, 'damaged'],
  [14, 'damaged'],
  [40_000_000, 'expands more than 300 times'],
  [2_000_000_000, 'the limit is 1,000 MB'],
])('refuses a member of 13 bytes that claims %i', async (size, message) => {
  await expect(memberInput(archive(zipSync({ 'a.ttl': TURTLE })), { name: 'a.ttl', size })).rejects.toThrow(message);
});

it('refuses an archive that is cut off', async () => {
  await expect(onlyMemberInput(archive(zipSync({ 'a.ttl': TURTLE }).slice(0, 50)))).rejects.toThrow('cut off');
});
