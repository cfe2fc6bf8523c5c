// The built commands under real git, set up with the very lines that the manual gives.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { expect, test } from './support/test.ts';

const manual = readFileSync('docs/git.md', 'utf8');
const FILE = 'my terms/sea.ttl';
const concept = (name, label) =>
  `\n<#${name}> a skos:Concept ;\n  skos:prefLabel "${label}"@en ;\n  skos:inScheme <> .\n`;
const START = `@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n\n# The sea${concept('whales', 'Whales')}`;

/** A repository whose branches `main` and `theirs` have each made one commit since `START`. */
function repository(ours, theirs) {
  const [cwd, bin] = ['repository', 'bin'].map((name) => test.info().outputPath(name));
  for (const folder of [join(cwd, 'my terms'), bin]) mkdirSync(folder, { recursive: true });
  const script = `#!/bin/sh\nexec "${process.execPath}" "${resolve('build/cli/main.js')}" "$@"\n`;
  writeFileSync(join(bin, 'quadrille'), script, { mode: 0o755 });
  const env = { PATH: bin + delimiter + process.env.PATH, HOME: bin, GIT_CONFIG_NOSYSTEM: '1', GIT_EDITOR: 'true' };
  const attempt = (...args) => spawnSync('git', args, { cwd, env, encoding: 'utf8' });
  const git = (...args) => {
    const { status, stdout, stderr } = attempt(...args);
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  const commit = (text) => {
    writeFileSync(join(cwd, FILE), text);
    git('add', '--all');
    git('commit', '--message=Edit');
  };

  git('init', '--initial-branch=main');
  git('config', 'user.name', 'Test');
  git('config', 'user.email', 'test@example.org');
  for (const [, key, value] of manual.matchAll(/^git config (\S+) '?(.*?)'?$/gm)) git('config', key, value);
  writeFileSync(join(cwd, '.gitattributes'), /```gitattributes\n(.*?)```/s.exec(manual)[1]);
  commit(START);
  git('switch', '--create', 'theirs');
  commit(theirs);
  git('switch', 'main');
  commit(ours);
  return { git, attempt, commit, text: () => readFileSync(join(cwd, FILE), 'utf8') };
}

const [SEALS, OTTERS] = [concept('seals', 'Seals'), `\n# Not only at sea${concept('otters', 'Otters')}`];

test('branches that add neighbouring terms merge, compare and rebase', () => {
  const { git, text } = repository(START + SEALS, START + OTTERS);
  git('merge', 'theirs');
  expect(text()).toBe(START + SEALS + OTTERS);

  expect(
    git('difftool', '--no-prompt', '--extcmd', 'quadrille diff', 'theirs', '--', FILE),
  ).toBe(`<#seals> (Seals): added
  + rdf:type skos:Concept
  + skos:prefLabel "Seals"@en
  + skos:inScheme <>

3 added, 0 removed
`);

  git('reset', '--hard', 'HEAD^');
  git('rebase', 'theirs');
  expect(text()).toBe(START + OTTERS + SEALS);
  expect(git('status', '--porcelain')).toBe('');
});

test('two edits of one label stop the merge at just that line', () => {
  const labelled = (label) => START.replace('"Whales"', `"${label}"`);
  const { git, attempt, commit, text } = repository(labelled('Great whales'), labelled('Cetaceans') + OTTERS);
  const { status, stderr } = attempt('merge', 'theirs');
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${FILE}: 1 conflict`)]);
  expect(git('status', '--porcelain')).toBe(`UU "${FILE}"\n`);
  const line = (label) => `  skos:prefLabel "${label}"@en ;\n`;
  const marked = `<<<<<<< ours\n${line('Great whales')}=======\n${line('Cetaceans')}>>>>>>> theirs\n`;
  expect(text()).toBe(START.replace(line('Whales'), marked) + OTTERS);

  commit(text().replace(marked, line('Cetaceans')));
  expect(git('diff', 'theirs')).toBe('');
});

test('a broken version stops the merge, and leaves our file as it was', () => {
  const { attempt, text } = repository(START + SEALS, `${START}<#otters> a ;\n`);
  const { status, stderr } = attempt('merge', 'theirs');
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${FILE} (theirs):7:`)]);
  expect(text()).toBe(START + SEALS);
});
