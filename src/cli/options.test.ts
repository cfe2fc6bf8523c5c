import { expect, test } from 'vitest';
import { parseOptions } from './options.ts';

test('the default port is the one that stored documents belong to', () => {
  expect(parseOptions([], { PORT: '' })).toEqual({ action: 'serve', port: 7823, relay: true, allowedHosts: [] });
});

test('flags, the file and the environment are all read', () => {
  const args = ['--allow-host', 'Store.Example:80', '--allow-host=[::1]', '--no-relay', '--', '-odd name.ttl'];
  expect(parseOptions(args, { PORT: '9000', BROWSER: 'none' })).toEqual({
    action: 'serve',
    port: 9000,
    file: '-odd name.ttl',
    relay: false,
    allowedHosts: ['store.example:80', '[::1]'],
    browser: 'none',
  });
});

test('--help works whatever PORT is', () => {
  expect(parseOptions(['-h'], { PORT: 'x' }).action).toBe('help');
});

test.each([
  [['--port'], {}, "Unknown option '--port'"],
  [['a.ttl', 'b.ttl'], {}, 'Give one file, not 2.'],
  [['--allow-host', 'http://store.example/'], {}, '--allow-host takes a host name'],
  [[], { PORT: '80a' }, 'PORT is “80a”'],
  [[], { PORT: '70000' }, 'not a number from 0 to 65535'],
])('%j with %j is refused', (args, environment, message) => {
  expect(() => parseOptions(args, environment)).toThrow(message);
});
