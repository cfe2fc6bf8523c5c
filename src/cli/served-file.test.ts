import { chmod, lstat, readdir, readFile, rm, stat, symlink, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findFile } from './served-file.ts';
import { launch, temporaryFolder } from './testing/launcher.ts';

async function served() {
  const folder = await temporaryFolder();
  const path = join(folder, 'données 1.ttl');
  await writeFile(path, 'old');
  await symlink(path, join(folder, 'link.ttl'));
  const launcher = await launch({ file: await findFile('link.ttl', folder) });
  const version = async () => (await launcher.call('/launcher/file', { method: 'HEAD' })).headers.etag;
  const opened = await version();
  const save = (body, etag = opened) =>
    launcher.call('/launcher/file', { method: 'PUT', headers: { 'if-match': etag }, body });
  return { ...launcher, folder, path, version, opened, save, content: () => readFile(path, 'utf8') };
}

test('a save replaces the content, and keeps the mode and a link to the file', async () => {
  const { save, folder, path, version, content } = await served();
  await chmod(path, 0o640);
  expect((await save('new')).headers.etag).toBe(await version());
  expect(await content()).toBe('new');
  expect((await stat(path)).mode & 0o777).toBe(0o640);
  expect((await lstat(join(folder, 'link.ttl'))).isSymbolicLink()).toBe(true);
  expect(await readdir(folder)).toHaveLength(2);
});

test('a save over a file that changed on disk is refused', async () => {
  const { save, path, content } = await served();
  await writeFile(path, 'OLD');
  expect(await save('new')).toMatchObject({ status: 412, refusal: 'changed' });
  expect(await content()).toBe('OLD');
});

test('a file that was only touched has not changed', async () => {
  const { path, version, opened } = await served();
  await utimes(path, 1, 1);
  expect(await version()).toBe(opened);
});

test('of two saves of one version, only one gets through', async () => {
  const { save } = await served();
  expect((await Promise.all([save('a'), save('b')])).map(({ status }) => status).sort()).toEqual([204, 412]);
});

test('a save that is cut off leaves the file whole, and nothing beside it', async () => {
  const { send, opened, folder, content } = await served();
  const request = send('/launcher/file', { method: 'PUT', headers: { 'if-match': opened, 'content-length': '99' } });
  const failed = new Promise((resolve) => request.on('error', resolve).write('half'));
  await expect.poll(() => readdir(folder), { timeout: 20_000 }).toHaveLength(3);
  request.destroy();
  await failed;
  await expect.poll(() => readdir(folder), { timeout: 20_000 }).toHaveLength(2);
  expect(await content()).toBe('old');
});

test('a deleted file counts as changed, and can be written again', async () => {
  const { save, path, version, content } = await served();
  await rm(path);
  expect((await save('new')).status).toBe(412);
  await save('new', await version());
  expect(await content()).toBe('new');
});

test('a save without a version, or meant for another file, is refused', async () => {
  const { call, save, opened, content } = await served();
  expect((await save('new', '')).status).toBe(428);
  const other = await call('/launcher/file?path=other.ttl', {
    method: 'PUT',
    headers: { 'if-match': opened },
    body: 'new',
  });
  expect(other.refusal).toBe('no-file');
  expect(await content()).toBe('old');
});

test('a missing file and a folder are named', async () => {
  const folder = await temporaryFolder();
  await expect(findFile('none.ttl', folder)).rejects.toThrow(`There is no file ${join(folder, 'none.ttl')}.`);
  await expect(findFile('.', folder)).rejects.toThrow('is not a file');
});
