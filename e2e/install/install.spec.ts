import { execFile } from 'node:child_process';
import { mkdtemp, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { button, cell, editCell } from '../support/app.ts';
import { startLauncher } from '../support/launcher.ts';
import { expect, test } from '../support/test.ts';

// These test the last commit, not the working tree.

const checkout = join(import.meta.dirname, '..', '..');
let folder = '';

/** `npm run` describes this checkout in the environment; a user's shell would not. */
const userEnvironment = Object.fromEntries(
  Object.entries(process.env).map(([name, value]) => {
    if (name === 'PATH')
      return [
        name,
        value
          .split(':')
          .filter((entry) => !entry.startsWith(checkout))
          .join(':'),
      ];
    return [name, /^(npm_(package|lifecycle|config_(local_)?prefix)|INIT_CWD)/.test(name) ? undefined : value];
  }),
);

async function run(command, args, cwd = folder) {
  const env = { ...userEnvironment, npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
  return (await promisify(execFile)(command, args, { cwd, env })).stdout.trim();
}

async function expectToEditAFile(page, command, cwd = folder) {
  const text = '# Mine\n<x:moby>   <x:title> "Moby" .\n';
  await writeFile(join(cwd, 'books.ttl'), text);
  const launcher = await startLauncher([...command, 'books.ttl'], { cwd, env: userEnvironment });
  try {
    await page.goto(launcher.address);
    await editCell(page, cell(page, 0, 2), 'The Whale');
    await button(page, 'Save').click();
    await expect.poll(() => readFile(join(cwd, 'books.ttl'), 'utf8')).toBe(text.replace('Moby', 'The Whale'));
    return launcher.output();
  } finally {
    // A page that is still loading its code would fail when its launcher stops.
    await page.goto('about:blank');
    await launcher.stop();
  }
}

async function expectInstalled(page, bin) {
  const { version } = JSON.parse(await readFile(join(checkout, 'package.json'), 'utf8'));
  expect(await run(bin, ['--version'])).toBe(version);
  expect(await run(bin, ['--help'])).toContain('Usage: quadrille [options] [file]');
  await expect(run(bin, ['missing.ttl'])).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining('There is no file'),
  });
  await expectToEditAFile(page, [bin]);

  const files = { 'base.ttl': '', 'ours.ttl': '<x:a> <x:p> 1 .\n', 'theirs.ttl': '<x:b> <x:p> 2 .\n' };
  for (const [name, more] of Object.entries(files)) await writeFile(join(folder, name), `<x:s> <x:p> 0 .\n${more}`);
  await run(bin, ['merge', ...Object.keys(files)]);
  await run(bin, ['convert', 'ours.ttl', 'merged.jsonld']);
  await expect(run(bin, ['diff', '--stat', 'base.ttl', 'merged.jsonld'])).rejects.toMatchObject({
    code: 1,
    stdout: '2 added, 0 removed\n',
  });
  await writeFile(join(folder, 'odd.ttl'), '<x:s> <x:p> "soon"^^<http://www.w3.org/2001/XMLSchema#date> .\n');
  await expect(run(bin, ['check', 'odd.ttl'])).rejects.toMatchObject({
    code: 1,
    stdout: expect.stringContaining('odd.ttl:1: error ill-typed-literal'),
  });
}

test.beforeEach(async () => {
  folder = await realpath(await mkdtemp(join(tmpdir(), 'quadrille-install-')));
  await run('git', ['clone', '--quiet', checkout, 'clone']);
});

test.afterEach(() => rm(folder, { recursive: true }));

test('in a fresh clone npm start installs and builds once, and npm pack gives a package that works alone', async ({
  page,
}) => {
  const clone = join(folder, 'clone');
  const start = ['npm', '--prefix', clone, 'start', '--'];
  const first = await expectToEditAFile(page, start);
  expect(first).toMatch(/Installing.*Building/s);
  expect(first).not.toContain('EBADENGINE');
  expect(await expectToEditAFile(page, start)).not.toMatch(/Installing|Building/);

  const tarball = await run('npm', ['pack', '--silent', '--pack-destination', folder], clone);
  await rm(clone, { recursive: true });
  await run('npm', ['install', '--global', '--prefix', join(folder, 'prefix'), `./${tarball}`]);
  await expectInstalled(page, join(folder, 'prefix', 'bin', 'quadrille'));
});

test('it installs from a git URL', async ({ page }) => {
  const clone = join(folder, 'clone');
  await run('npm', ['install', '--global', '--prefix', join(folder, 'prefix'), `git+${pathToFileURL(clone)}`]);
  await rm(clone, { recursive: true });
  await expectInstalled(page, join(folder, 'prefix', 'bin', 'quadrille'));
});
