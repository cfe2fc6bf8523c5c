import { execFileSync } from 'node:child_process';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { button, documentStatus, downloaded, editCell, expectAccessible, objectCell, openApp } from './support/app.ts';
import { expect, test } from './support/launching-test.ts';

const TEXT = `@prefix : <http://e/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .

# The sea
:whales skos:prefLabel "Whales" ;
  skos:definition "Large fish of the sea" ;
  skos:broader :fish .

:seals skos:prefLabel "Seals" .
`;

const give = (page, label, name, text) =>
  page.getByLabel(label, { exact: true }).setInputFiles({ name, mimeType: '', buffer: Buffer.from(text) });
const differences = (page) => page.getByRole('list', { name: 'Differences' }).getByRole('listitem');
const conflicts = (page) => page.getByRole('dialog', { name: 'Which edit should stay?' });

test('a colleague’s version is compared and taken in part, a file is added, and markers inside a text are found', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openApp(page, { name: 'sea.ttl', text: TEXT });
  const theirs = TEXT.replace('fish of', 'mammals of').replace(':fish', ':mammals').replace(':seals', ':pinnipeds');
  await give(page, 'Compare with file', 'theirs.ttl', theirs);
  await expect(differences(page)).toHaveText([
    /Whales.*Moved.*:fish.*:mammals/,
    /Definition.*Large fish.*Large mammals/,
    /Seals.*Likely renamed.*:seals.*:pinnipeds/,
  ]);
  await expect(differences(page).nth(1).getByRole('mark')).toHaveText(['fish', 'mammals']);
  await expectAccessible(page);
  await button(page, 'Copy as Markdown').click();
  await expect(page.getByText('Copied the summary')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('#### `Whales` (`:whales`): moved');

  await button(differences(page).nth(2), 'Take').click();
  await expect(differences(page)).toHaveCount(2);
  await button(page, 'Take all').click();
  await expect(page.getByRole('status', { name: 'Difference count' })).toContainText('No differences');
  await button(page, 'Undo').click();
  await expect(differences(page)).toHaveCount(2);

  await give(page, 'Add file', 'more.nt', '<http://e/otters> <http://e/eat> <http://e/fish> .');
  await button(page.getByRole('dialog', { name: 'Add more.nt' }), 'Apply').click();
  await expect(documentStatus(page)).toContainText('5 triples');
  const { text } = await downloaded(page, () => button(page, 'Save').click());
  expect(text).toBe(`${TEXT.replace(':seals', ':pinnipeds')}\n:otters :eat :fish .\n`);

  const noted = (lines) => `<x:s> <x:note> """Whales\n${lines}""" .\n`;
  await give(page, 'Open file', 'noted.ttl', noted('<<<<<<< HEAD\nswim\n=======\ndive\n>>>>>>> topic\n'));
  await conflicts(page)
    .getByRole('radio', { name: /Theirs \(topic\)/ })
    .check();
  await button(conflicts(page), 'Apply').click();
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText('The conflicts are settled.');
  expect((await downloaded(page, () => button(page, 'Save').click())).text).toBe(noted('dive\n'));
});

test('a pull, a clash, git’s markers and a deletion all reach the launcher’s document', async ({ page, launch }) => {
  const cwd = test.info().outputPath('repository');
  const path = join(cwd, 'sea.ttl');
  const env = { PATH: process.env.PATH, HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' };
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], { cwd, env });
  const notices = page.getByRole('region', { name: 'Notices' });
  const comeBack = () => page.evaluate(() => dispatchEvent(new Event('focus')));
  async function edit(from, to) {
    await editCell(page, objectCell(page, from), to);
    await expect(page).toHaveTitle(/•/);
  }
  async function expectSaved(text) {
    await expect(notices).toContainText('Saved sea.ttl.');
    expect(await readFile(path, 'utf8')).toBe(text);
  }
  await mkdir(cwd);
  await writeFile(path, TEXT);
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--message=First');
  const { address } = await launch([path]);
  await page.goto(address);
  await expect(documentStatus(page)).toContainText('4 triples');
  // A save waits for the first look at the disk, which so cannot see the pull.
  await button(page, 'Save').click();
  await expectSaved(TEXT);
  await edit('Seals', 'True seals');
  const pulled = `${TEXT}\n# Not only at sea\n:otters skos:prefLabel "Otters" .\n`;
  await writeFile(path, pulled);
  await page.reload();
  await expect(notices).toContainText('1 triple added and 0 removed, in Otters. Your unsaved edits are kept.');
  await button(page, 'Open').click();
  await page.getByRole('menuitem', { name: 'Compare with git’s HEAD' }).click();
  await expect(differences(page)).toHaveText([/Seals.*True seals/, /Otters.*Added/]);

  const clashing = pulled.replace('"Seals"', '"Earless seals"').replace('Large', 'Big');
  await writeFile(path, clashing);
  await comeBack();
  await expect(conflicts(page).getByRole('radio')).toHaveCount(2);
  await expectAccessible(page);
  await button(conflicts(page), 'Cancel').click();
  await expect(button(notices, 'Decide now')).toBeVisible();
  await button(page, 'Save').click();
  await button(page, 'Merge and save').click();
  await conflicts(page)
    .getByRole('radio', { name: /Your edit.*True seals/ })
    .check();
  await button(conflicts(page), 'Apply').click();
  const merged = clashing.replace('Earless', 'True');
  await expectSaved(merged);

  await writeFile(path, `${merged}:half a`);
  await comeBack();
  await expect(notices).toContainText('cannot be loaded. Line 13');
  await rm(path);
  await comeBack();
  await expect(notices).toContainText('sea.ttl has been deleted');
  await expect(documentStatus(page)).toContainText('5 triples');

  const line = (label) => `:otters skos:prefLabel "${label}" .\n`;
  const marked = `<<<<<<< HEAD\n${line('Sea otters')}=======\n${line('Lutrinae')}>>>>>>> topic\n`;
  await writeFile(path, merged.replace(line('Otters'), marked));
  await page.goto('about:blank');
  await page.goto(address);
  await conflicts(page)
    .getByRole('radio', { name: /Theirs \(topic\)/ })
    .check();
  await button(conflicts(page), 'Apply').click();
  await expect(notices).toContainText('The conflicts are settled.');
  await button(page, 'Save').click();
  await expectSaved(merged.replace('Otters', 'Lutrinae'));
});
