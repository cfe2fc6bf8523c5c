// Walks docs/tutorial-ontology.md.
import { execFileSync } from 'node:child_process';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { button, documentStatus, downloaded } from '../support/app.ts';
import { expect, test } from '../support/launching-test.ts';
import { picture, SCREEN } from './pictures.ts';

test.use(SCREEN);

test('edit an ontology in git', async ({ page, launch }) => {
  const cwd = test.info().outputPath('repository');
  const env = { PATH: process.env.PATH, HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' };
  const git = (...args) =>
    String(execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], { cwd, env }));
  const form = page.getByRole('region', { name: 'Resource', exact: true });
  const notices = page.getByRole('region', { name: 'Notices' });

  await page.goto('./');
  await button(page, 'instruments.owl').click();
  await expect(documentStatus(page)).toContainText('kept in this browser');
  const { name, text } = await downloaded(page, () => button(page, 'Save').click());
  await mkdir(cwd);
  await writeFile(join(cwd, name), text);
  git('init', '--quiet');
  git('add', 'instruments.owl');
  git('commit', '-m', 'Start the ontology');
  await page.goto((await launch([join(cwd, name)])).address);

  await page.getByRole('combobox', { name: 'Find in tree' }).fill('wind instrument');
  await expect(page.getByRole('option', { name: 'wind instrument' })).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('treeitem', { selected: true })).toHaveAccessibleName('wind instrument');
  await button(page, 'Add child').click();
  await page.getByRole('dialog').getByLabel('Label').fill('oboe');
  await page.keyboard.press('Enter');
  await expect(form.getByRole('heading', { level: 2 })).toHaveText('oboe');
  await button(form, 'Add Subclass of').click();
  await form.getByRole('textbox', { name: 'New value of Subclass of' }).fill('has part some reed');
  await page.keyboard.press('Enter');
  await expect(button(form, 'reed')).toBeVisible();
  await picture(page, 'ontology-class');

  await writeFile(join(cwd, name), text.replace('>flute<', '>concert flute<'));
  git('commit', '-am', 'Say which flute');
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(notices).toContainText('Your unsaved edits are kept.');
  await expect(page.getByRole('treeitem', { name: 'concert flute' })).toBeVisible();

  await button(page, 'Open').click();
  await page.getByRole('menuitem', { name: 'Compare with git’s HEAD' }).click();
  const differences = page.getByRole('list', { name: 'Differences' });
  await expect(differences).toContainText(/oboe.*'has part' some reed/);
  await expect(differences).not.toContainText('flute');
  await picture(page, 'ontology-compare');
  await button(page, 'Save').click();
  await expect(notices).toContainText('Saved instruments.owl.');
  expect(git('diff', '--numstat')).toBe('14\t0\tinstruments.owl\n');
  expect(git('diff')).toContain('+    <!-- https://example.org/instruments/INS_0014 -->');
});
