import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';

const REFUSED = [
  'useEffect(named);',
  'useLayoutEffect(() => box.scrollTo(0, 0), []);',
  'useEffect(async () => { await load(); });',
  'useEffect(() => { if (box) return box.scrollTo(0, 0); return () => stop(); });',
  'React.useEffect(function () { return load(); });',
];
const ALLOWED = [
  'useEffect(() => { box.scrollTo(0, 0); });',
  'useEffect(() => () => stop(), []);',
  'useEffect(() => { if (box) return; const one = () => { return 1; }; return () => one(); });',
  'useEffect(() => void load(), []);',
  'useMemo(() => load(), []);',
];

it('the linter refuses an effect that could return anything but a clean-up written in place', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'quadrille-lint-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const path of ['biome.json', '.gitignore', 'scripts']) cpSync(path, join(cwd, path), { recursive: true });
  mkdirSync(join(cwd, 'src/ui'), { recursive: true });
  const lines = [...REFUSED, ...ALLOWED];
  writeFileSync(join(cwd, 'src/ui/sample.tsx'), lines.join('\n'));
  const biome = resolve('node_modules/@biomejs/biome/bin/biome');
  const { stdout } = spawnSync(process.execPath, [biome, 'lint', '--reporter=github'], { cwd, encoding: 'utf8' });
  const refused = Array.from(stdout.matchAll(/^::error title=plugin,.*?,line=(\d+)/gm), ([, line]) => lines[+line - 1]);
  expect(refused).toEqual(REFUSED);
});
