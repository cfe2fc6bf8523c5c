import { expect, test } from 'vitest';
import { causesOf, profileOf, read, recorded, stepNamed, stepsOf } from '../testing/samples.ts';

const scansOf = (profile) => stepsOf(profile).flatMap(({ source }) => (source.name === 'Scan' ? source : []));

test("profile() gives each operator its share of the time, and each scan's rows", () => {
  const profile = profileOf(recorded('virtuoso-books.txt'));
  expect(profile).toMatchObject({
    engine: 'Virtuoso',
    planOnly: undefined,
    phases: [{ ms: 60 }, { name: 'execution', ms: 21 }],
  });
  expect(scansOf(profile).map(({ rows, estimatedRows }) => [rows, estimatedRows])).toEqual([
    [40, 40],
    [600, 600],
    [600, 594],
    [195, 156],
    [66, 195],
  ]);
  expect(scansOf(profile)[1]).toMatchObject({
    description: 'P = <...author>, O = cast in RDF_QUAD_POGS',
    ownMs: 8.82,
    calls: 40,
  });
  // The server rounds each share to two digits.
  expect(stepsOf(profile)[0].totalMs).toBeCloseTo(21, 0);
  expect(causesOf(profile)).toEqual(['time undefined', 'time Scan']);
});

test('explain() gives estimates that multiply, with or without indentation', () => {
  for (const text of [recorded('virtuoso-product.txt'), recorded('virtuoso-product.txt').replace(/^ +/gm, '')]) {
    const profile = profileOf(text);
    expect([profile.planOnly, ...scansOf(profile).map(({ estimatedRows }) => estimatedRows)]).toEqual([true, 40, 8000]);
    expect(causesOf(profile)).toEqual(['cross-product Scan', 'cost Scan']);
  }
});

test("of the endpoint's report only the plan is read, from its HTML or from a copy of the page", () => {
  const html = recorded('virtuoso-branches.html');
  const profile = profileOf(html);
  const names = ({ name, children }) => (children.length > 0 ? `${name}(${children.map(names).join(' ')})` : name);
  const branch = 'Branch(Scan Filter(Exists(Scan Select)) Select)';
  expect(names(stepNamed(profile, 'Union').source)).toBe(`Union(${branch} ${branch})`);
  expect(profile.raw).toMatch(/^ *\{.*IRI_ID"\.\.\.year".*\}$/s);
  const copied = html.replace(/<.*?>/g, '').replaceAll('&quot;', '"').replaceAll('&lt;', '<').replaceAll('&gt;', '>');
  expect(profileOf(copied).roots).toEqual(profile.roots);
});

test("a plan that stops short, and the server's refusal, are told", () => {
  expect(() => read(recorded('virtuoso-books.txt').slice(0, 2000))).toThrow('stops before it is complete');
  expect(() => read('<h3>SQL execution plan</h3>\n<b>ERROR 37000: syntax error</b>')).toThrow('“37000: syntax error”');
});
