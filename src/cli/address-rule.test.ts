import { expect, test } from 'vitest';
import { isPublicAddress, mayRelay } from './address-rule.ts';

// Only text is judged here. Nothing is looked up or contacted.

test.each([
  ['loopback', '127.0.0.1 127.255.0.9 ::1 0:0:0:0:0:0:0:1'],
  ['unspecified', '0.0.0.0 0.1.2.3 ::'],
  ['private', '10.0.0.1 172.16.0.0 172.31.255.255 192.168.1.1 100.64.0.1 fc00::1 fd12:3456::1 fec0::1'],
  ['link-local', '169.254.0.1 169.254.255.254 fe80::1 fe80::1%eth0'],
  ['multicast and reserved', '224.0.0.1 240.0.0.1 255.255.255.255 198.18.0.1 ff02::1 2001:db8::1'],
  [
    'wrapped private',
    '::ffff:127.0.0.1 ::ffff:a00:1 ::FFFF:192.168.0.1 ::10.0.0.1 64:ff9b::a00:1 2002:a00:1:: 2001::1',
  ],
  ['malformed', 'localhost 127.1 0x7f.0.0.1 1.2.3'],
])('%s addresses are not public', (_, addresses) => {
  expect(addresses.split(' ').filter(isPublicAddress)).toEqual([]);
});

test('addresses just outside the special ranges are public', () => {
  const addresses =
    '9.255.255.255 11.0.0.0 172.15.255.255 172.32.0.0 169.255.0.0 2a00::1 ::ffff:11.0.0.1 64:ff9b::b00:1';
  expect(addresses.split(' ').filter((address) => !isPublicAddress(address))).toEqual([]);
});

test('a name is refused if any of its addresses is private', () => {
  const url = new URL('http://data.example/');
  expect([['11.0.0.1'], ['11.0.0.1', '10.0.0.1'], []].map((found) => mayRelay(url, found, []))).toEqual([
    true,
    false,
    false,
  ]);
});

test.each([
  ['http://store.example:3030/', 'store.example', true],
  ['http://store.example:3030/', 'store.example:3030', true],
  ['https://STORE.example/', 'store.example:443', true],
  ['http://store.example:3031/', 'store.example:3030', false],
  ['http://sub.store.example/', 'store.example', false],
])('%s with --allow-host %s: %s', (url, allowed, expected) => {
  expect(mayRelay(new URL(url), ['10.0.0.1'], [allowed])).toBe(expected);
});
