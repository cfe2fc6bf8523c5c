import { Parser } from 'n3';
import { isomorphic } from 'rdf-isomorphic';
import { describe, expect, it } from 'vitest';
import { corporaNote, hasCorpora } from '../rdf/testing/corpora.ts';
import { read } from './testing/read-text.ts';
import { roundTripFaults } from './testing/round-trip.ts';
import { W3C_SUITES } from './testing/w3c.ts';
import { writeOptionsOf, writeText } from './write.ts';

async function readingFault({ bytes, base, format, result, isNegative }) {
  const outcome = await read(bytes, { base, format }).catch((error) => error);
  if (isNegative) return outcome.name === 'Problem' && outcome.details.line ? undefined : 'no error with a line';
  if (outcome instanceof Error) return outcome.message;
  if (result && !isomorphic(outcome.quads, new Parser().parse(result.toString()))) return outcome.lines.join('\n');
  const recognised = await read(bytes, { base }).catch((error) => error);
  if (recognised instanceof Error) return `without its name: ${recognised.message}`;
  return isomorphic(recognised.quads, outcome.quads) ? undefined : 'another graph without its name';
}

describe.skipIf(!hasCorpora)(`the W3C suites${corporaNote}`, () => {
  it.each(W3C_SUITES)('$suite is read as it prescribes', async ({ load }) => {
    const tests = load();
    const failures = {};
    for (const test of tests) {
      const fault = await readingFault(test);
      if (fault) failures[test.name] = fault;
    }
    expect(tests.length).toBeGreaterThan(20);
    expect(failures).toEqual({});
  });

  it.each(W3C_SUITES)('$suite survives every writer that can hold it', async ({ load }) => {
    const failures = {};
    for (const { name, bytes, base, format, isNegative } of load()) {
      if (isNegative) continue;
      const { quads, source } = await read(bytes, { base, format });
      const faults = await roundTripFaults(quads, { ...writeOptionsOf(source), keepLabels: false });
      if (Object.keys(faults).length > 0) failures[name] = faults;
    }
    expect(failures).toEqual({});
  });

  it('writes canonical N-Triples and N-Quads, but for the letter case of language tags', async () => {
    const tests = W3C_SUITES.filter(({ suite }) => suite.startsWith('rdf12/rdf-n-'))
      .flatMap(({ load }) => load())
      .filter(({ isCanonical }) => isCanonical);
    expect(tests.length).toBeGreaterThan(50);
    for (const { name, bytes, base, format, result } of tests) {
      const text = await writeText((await read(bytes, { base, format })).quads, format);
      expect(
        text.replace(/"@[\w-]+/g, (tag) => tag.toLowerCase()),
        name,
      ).toBe(result.toString());
    }
  });
});
