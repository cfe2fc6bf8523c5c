import { expect, test } from 'vitest';
import { isCommandLine } from '../options.ts';
import { runInFolder } from '../testing/run-command.ts';
import { oneOf, parseCommandArgs } from './command.ts';
import { readDocument } from './files.ts';

async function run(args, io) {
  const { values, positionals } = parseCommandArgs(args, { format: { type: 'string' } });
  oneOf('format', values.format, ['text']);
  io.write(`${(await readDocument(positionals[0], io)).graph.size}\n`);
  return 1 as const;
}
const commands = { count: { usage: 'FILE', summary: 'Counts.', load: async () => ({ run }) } };
const count = (...args) =>
  runInFolder(['count', ...args], { 'a.ttl': '<a> <b> 1, 2.', 'bad.ttl': '<a> <b> 1.\n<a> <b> ;' }, commands);

test('results go to standard output, and the exit code is the command’s', async () => {
  expect(await count('a.ttl')).toMatchObject({ code: 1, out: '2\n', err: '' });
  expect(await count('--help')).toMatchObject({ code: 0, out: 'Usage: quadrille count FILE\n\nCounts.\n' });
});

test.each([
  [['none.ttl'], 'quadrille count: none.ttl: There is no such file.'],
  [['bad.ttl'], 'quadrille count: bad.ttl:2:'],
  [['a.ttl', '--odd'], "Unknown option '--odd'.\nUsage: quadrille count FILE"],
  [['a.ttl', '--format=x'], '--format takes one of text, not “x”.'],
])('%j exits with 2', async (args, message) => {
  expect(await count(...args)).toMatchObject({ code: 2, out: '', err: expect.stringContaining(message) });
});

test.each([
  [['count'], false],
  [['count', '--no-relay', '--allow-host', 'x'], false],
  [['a.ttl', 'count'], false],
  [['toString', 'a.ttl'], false],
  [['count', 'a.ttl'], true],
  [['count', '--help'], true],
  [['count', '--format=text'], true],
])('%j is a command, and not a file to open: %s', (args, expected) => {
  expect(isCommandLine(args, commands)).toBe(expected);
});
