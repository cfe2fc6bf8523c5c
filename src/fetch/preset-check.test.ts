import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { launcher } from '../net/relay.ts';
import { send } from '../net/testing/loopback.ts';
import { serving } from '../net/testing/serving.ts';
import { startPublicServices } from './backends/testing/public-services.ts';
import { PREFIXES } from './backends/testing/service-data.ts';
import { jsonReply, shipped } from './backends/testing/try-preset.ts';
import { checkPreset } from './preset-check.ts';
import { parsePreset } from './presets/preset.ts';

afterEach(() => {
  vi.unstubAllGlobals();
  launcher.relay = undefined;
});

async function checking(id, arrange = (_services) => {}, words = '') {
  const services = await startPublicServices();
  onTestFinished(services.close);
  await arrange(services);
  const listed = { id, origin: 'site', agreed: [], preset: parsePreset(services.pointHere(shipped(id))) };
  return checkPreset(listed, words, { signal: new AbortController().signal, languages: ['en'] });
}
const outcomes = (steps) => steps.map(({ outcome }) => outcome).join(' ');

test('a preset that works passes each step, and names what the record lacks', async () => {
  const steps = await checking('gnd-people');
  expect(outcomes(steps)).toBe('passed passed passed passed passed');
  expect(steps[2].text).toBe('“Herman Melville” finds 1 result, starting with “Melville, Herman”.');
  expect(steps[4].text).toMatch(/^It makes 6 triples, with nothing for schema:alternateName, /);
});

const record = (text) => (services) =>
  services.override(/\.ttl/, [200, 'text/turtle', `${PREFIXES} gnd:118580604 ${text} .`]);

test.each([
  ['failed skipped skipped skipped skipped', 'cannot be reached', (services) => services.close()],
  [
    'passed passed failed skipped skipped',
    'status 500',
    (services) => services.override(/reconcile/, jsonReply({}, 500)),
  ],
  ['passed passed failed skipped skipped', 'Nothing was found for “nobody”', undefined, 'nobody'],
  ['passed passed passed failed skipped', 'status 404', (services) => services.override(/\.ttl/, jsonReply({}, 404))],
  ['passed passed passed passed failed', 'No rule fits this record', record('gndo:name "M"')],
  [
    'passed passed passed passed failed',
    'no name for this record. The record has text under gndo:name',
    record('gndo:name "M" ; gndo:dateOfBirth "1819"'),
  ],
])('gives “%s” with “%s”', async (expected, text, arrange, words) => {
  const steps = await checking('gnd-people', arrange, words);
  expect(outcomes(steps)).toBe(expected);
  expect(steps.find(({ outcome }) => outcome === 'failed').text).toContain(text);
});

test('a fault before any request claims nothing about the host', async () => {
  expect(outcomes(await checking('geonames-places'))).toBe('skipped skipped failed skipped skipped');
});

test('a service that works only through the relay passes with a warning', async () => {
  const real = fetch;
  const relay = await serving(async (_, response, { searchParams }) => {
    const answer = await real(searchParams.get('url'));
    send(response, answer.status, answer.headers.get('Content-Type'), await answer.text());
  });
  launcher.relay = { url: relay.url, token: 't' };
  // Node's fetch knows no CORS. e2e/services.spec.ts has the real thing.
  vi.stubGlobal('fetch', (url, init) =>
    String(url).startsWith(relay.url) || init.mode === 'no-cors' ? real(url, init) : Promise.reject(new TypeError()),
  );
  const steps = await checking('ror-organisations');
  expect(outcomes(steps)).toBe('passed warning passed warning passed');
  expect(steps[1].text).toContain('works through the launcher’s relay');
});
