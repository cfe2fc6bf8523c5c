import { execFileSync } from 'node:child_process';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, temporaryFolder } from './testing/launcher.ts';

const ROUTE = '/launcher/committed';

test('the served file is given as HEAD has it, whatever its name, and only to the launcher’s page', async () => {
  const cwd = await temporaryFolder();
  const git = (...args) =>
    execFileSync('git', args, { cwd, env: { PATH: process.env.PATH, HOME: cwd }, stdio: 'pipe' });
  await mkdir(join(cwd, 'my terms'));
  const [file, other] = ['--é $(a); *.ttl', 'other.ttl'].map((name) => join(cwd, 'my terms', name));
  for (const path of [file, other]) await writeFile(path, 'committed');
  const { call } = await launch({ file });
  git('init');
  expect(await call(ROUTE)).toMatchObject({ status: 404, refusal: 'git', text: expect.stringContaining('Git says') });

  git('add', '--all');
  git('-c', 'user.name=Test', '-c', 'user.email=test@example.org', 'commit', '--message=First');
  await writeFile(file, 'edited');
  expect(await call(ROUTE)).toMatchObject({ status: 200, text: 'committed' });
  expect((await call(`${ROUTE}?path=${encodeURIComponent(other)}`)).refusal).toBe('no-file');
  expect((await call(ROUTE, { headers: { authorization: undefined } })).refusal).toBe('token');
  expect((await call(ROUTE, { method: 'PUT' })).refusal).toBe('method');
});
