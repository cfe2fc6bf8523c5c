import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { corporaNote, corpusPath, hasCorpora } from '../../rdf/testing/corpora.ts';
import { exportProfile } from '../exported.ts';
import { analyse } from '../steps.ts';
import { profileOf, read, stepsOf } from '../testing/samples.ts';
import { mayBeProfile, SNIFF_BYTES } from './sniff.ts';

const sample = (path) => readFileSync(corpusPath('responses', path), 'utf8');

/** Every object in some JSON that has the key. */
const holding = (key, value) =>
  typeof value === 'object' && value
    ? [...(key in value ? [value] : []), ...Object.values(value).flatMap((inner) => holding(key, inner))]
    : [];
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();

describe.skipIf(!hasCorpora)(`the published samples${corporaNote}`, () => {
  test.each([
    'elasticsearch/profile-2017-string-nanos.json',
    'elasticsearch/profile-2017-aggs-only.json',
    'opensearch/slice-profile-basic.json',
    'opensearch/slice-profile-agg.json',
    'opensearch/slice-profile-global-agg.json',
    'opensearch/slice-profile-concurrent-slices.json',
    'opensearch/slice-profile-explain-tmdb.json',
  ])('%s reads with its own numbers', (path) => {
    const json = JSON.parse(sample(path));
    const profile = profileOf(sample(path));
    const nanos = (ms) => Math.round(ms * 1e6);
    const timed = stepsOf(profile).filter(({ source }) => !source.role);
    const expected = [
      ...holding('time_in_nanos', json).map(({ type, name, time_in_nanos, breakdown = {} }) => [
        type ?? name,
        Number(time_in_nanos),
        Object.keys(breakdown)
          .filter((key) => !/^(max|min|avg)_|_count$/.test(key))
          .map((key) => [key, breakdown[key], breakdown[`${key}_count`]]),
      ]),
      ...holding('rewrite_time', json).map(({ rewrite_time }) => ['Rewrite', rewrite_time, []]),
    ];
    const parts = ({ breakdown = [] }) => breakdown.map(({ name, ms, count }) => [name, nanos(ms), count]);
    expect(sorted(timed.map(({ source, totalMs }) => [source.name, nanos(totalMs), parts(source)]))).toEqual(
      sorted(expected),
    );
    expect(timed.filter(({ ownMs, totalMs }) => !(ownMs >= 0 && ownMs <= totalMs))).toEqual([]);
    expect([profile.totalMs, profile.rows]).toEqual([json.took, json.hits?.total.value ?? json.hits?.total]);
    expect(profileOf(exportProfile(profile))).toEqual(profile);
  });

  test("each hit's explanation has the hit's score", () => {
    const text = sample('opensearch/slice-profile-explain-tmdb.json');
    const scores = JSON.parse(text).hits.hits.map(({ _score }) => _score);
    expect(profileOf(text).hits.map(({ explanation }) => explanation.value)).toEqual(scores);
  });

  test('the _explain and _validate replies are read', () => {
    const text = sample('opensearch/slice-explain.json');
    expect(profileOf(text).hits[0].explanation).toEqual(JSON.parse(text).explanation);
    const { validation } = profileOf(sample('opensearch/slice-validate-invalid.json'));
    expect(validation).toMatchObject({
      valid: false,
      verdicts: [{ text: expect.stringContaining('parse date field') }],
    });
  });

  test("QLever's unfinished tree has the numbers of its finished steps, and none for the others", () => {
    const text = sample('qlever/runtime-tree-in-progress.json');
    const profile = profileOf(text);
    const expected = holding('operation_time', JSON.parse(text)).map((one) =>
      /materialized/.test(one.status)
        ? [one.estimated_size, one.total_time, one.operation_time, one.result_rows]
        : [one.estimated_size, undefined, undefined, undefined],
    );
    expect(
      stepsOf(profile).map(({ source, totalMs, ownMs }) => [source.estimatedRows, totalMs, ownMs, source.rows]),
    ).toEqual(expected);
    expect([expected.length, analyse(profile).workMs, profile.incomplete]).toEqual([
      37,
      776,
      'The query was still in progress.',
    ]);
  });

  test.each([
    ['top-queries-2025', [24, 23], 'done', 22.783],
    ['top-queries-grouped', [52], 'done', 15.894],
    ['live-queries-2025', [13959.364458, 11579.097209], 'running', 0.405],
    ['live-queries-2026', [13959], 'running', 0.405],
  ])('%s reads into the log', (name, times, status, cpuMs) => {
    const { records } = read(sample(`opensearch/slice-${name}.json`));
    expect(records.map(({ ms }) => ms)).toEqual(times);
    expect(records[0]).toMatchObject({ status, cpuMs, target: expect.stringMatching(/^my-index/) });
    expect(JSON.parse(records[0].text)).toHaveProperty('query');
  });

  test('a dropped file is claimed if it is a profile, and not if it is RDF or another reply', () => {
    const files = (folder) =>
      readdirSync(corpusPath(folder), { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    for (const { parentPath, name } of [...files('responses'), ...files('wild')]) {
      if (/bulk|SOURCES/.test(name)) continue;
      const head = readFileSync(`${parentPath}/${name}`, 'utf8').slice(0, SNIFF_BYTES);
      expect([name, mayBeProfile(head)]).toEqual([name, /(search|qlever)$/.test(parentPath)]);
    }
  });

  test('an error reply and a bulk reply are refused', () => {
    expect(() => read(sample('opensearch/slice-error-400.json'))).toThrow('since it is not indexed');
    expect(() => read(sample('opensearch/slice-bulk.json'))).toThrow('not a profile');
  });
});
