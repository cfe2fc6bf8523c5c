import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { edit, quadsOf } from '../../checks/testing/edits.ts';
import { HEAD } from '../../checks/testing/validate.ts';
import { inputOfText, openWorkspace, pageOf } from '../testing/open-workspace.ts';
import { ProblemFollower, problemsOf } from './follower.ts';

const { signal } = new AbortController();
const DATA = `${HEAD}:a skos:altLabel "A ", "Ah "; :year "1851".\n:b skos:altLabel "B".`;
const SHAPES = inputOfText(
  `${HEAD}:S sh:targetSubjectsOf :year; sh:property [ sh:path :year; sh:datatype xsd:gYear ].`,
  'shapes.ttl',
);
const QUERY = { by: 'kind', scope: 'all', groups: 10, problems: 10 };

const summaryOf = (follower) => follower.whenSettled(() => follower.news.summary);
async function opened() {
  const workspace = await openWorkspace(DATA);
  return { workspace, problems: pageOf(workspace).problems, summary: () => summaryOf(problemsOf(workspace)) };
}

test.each([true, false])(
  'problems from edits are told from the file’s, with checking begun before them: %s',
  async (isEarly) => {
    const { workspace, problems, summary } = await opened();
    if (isEarly) await summary();
    edit(workspace.document, ':a skos:altLabel " new". :b :year "1900".');
    await problems.addShapes(SHAPES, signal);
    expect(await summary()).toMatchObject({ total: 5, fromEdits: 2, shapes: { focusNodes: 2, results: 2 } });
    const { groups } = await problems.list({ ...QUERY, scope: 'edits', by: 'resource' });
    expect(groups.map(({ title, count }) => [title, count])).toEqual([
      [':b', 1],
      [':a', 1],
    ]);
    workspace.document.undo();
    expect(await summary()).toMatchObject({ total: 3, fromEdits: 0 });
  },
);

test('a fix for all of a kind is previewed, leaves accepted problems alone, and is one step', async () => {
  const { workspace, problems, summary } = await opened();
  edit(workspace.document, ':b skos:altLabel " Be".');
  await problems.accept((await problems.list(QUERY)).problems[0].id, true);
  const preview = await problems.planFix({ kind: 'stray-whitespace', scope: 'all' }, 'trim', signal);
  expect([preview.changed, await summary()]).toMatchObject([2, { total: 2, accepted: 1 }]);
  await pageOf(workspace).preview.apply(preview.id);
  expect(await summary()).toMatchObject({ total: 0, accepted: 1 });
  workspace.document.undo();
  expect(await summary()).toMatchObject({ total: 2 });
});

test('shapes and settings are kept with the document', async () => {
  const { workspace, problems } = await opened();
  await problems.addShapes(SHAPES, signal);
  await problems.switchRule('stray-whitespace', false);
  expect(await summaryOf(new ProblemFollower(workspace))).toMatchObject({
    total: 1,
    off: ['stray-whitespace'],
    shapeFiles: [{ name: 'shapes.ttl' }],
  });
});

test('a file that is no shapes is refused, and the shapes stay', async () => {
  const { problems, summary } = await opened();
  await problems.addShapes(SHAPES, signal);
  await expect(problems.addShapes(inputOfText(DATA, 'shapes.ttl'), signal)).rejects.toThrow('holds no SHACL shapes');
  await expect(problems.addShapes(inputOfText('<a> <b', 'x.ttl'), signal)).rejects.toThrow(
    'x.ttl cannot be read. Line 1',
  );
  expect(await summary()).toMatchObject({ total: 3 });
});

test('rows, lines and the sheet name the same problems', async () => {
  const { problems } = await opened();
  expect([...(await problems.rowMarks([0, 1, 2, 3])).keys()]).toEqual([0, 1]);
  expect((await problems.lineMarks(DATA, signal)).map(({ line }) => line)).toEqual([5, 5]);
  const lines = (await (await problems.report('csv', signal)).bytes.text()).trim().split('\r\n');
  expect([lines.length, lines[1]]).toEqual([3, expect.stringContaining('info,stray-whitespace,:a,http://e/a,')]);
});

test('the form follows the shapes of its resource, and of the blank nodes in it', async () => {
  const workspace = await openWorkspace(`${HEAD}:a a :Book; :year "1851"; :place [ :street "x" ].
    :S sh:targetClass :Book; sh:node :Base; sh:property
      [ sh:path :year; sh:name "Published"@en, "Erschienen"@de; sh:datatype xsd:gYear; sh:order 2; sh:group :Facts ],
      [ sh:path :by; sh:class :Person; sh:minCount 1; sh:order 1; sh:group :Facts ],
      [ sh:path :place; sh:node [ sh:property [ sh:path :town; sh:minCount 1 ] ] ].
    :Base sh:property [ sh:path :state; sh:in ("new" "used"); sh:group :First ].
    :Facts rdfs:label "Facts"; sh:order 2. :First rdfs:label "First"; sh:order 1.`);
  await summaryOf(problemsOf(workspace));
  const { fields } = await pageOf(workspace).resource.describe('http://e/a');
  expect(fields.slice(0, 3)).toMatchObject([
    { group: 'First', name: 'State', choices: ['"new"', '"used"'], required: false },
    { group: 'Facts', name: 'By', pickFrom: 'http://e/Person', required: true, blank: { kind: 'link' } },
    { group: 'Facts', name: 'Published', blank: { datatype: 'xsd:gYear' } },
  ]);
  expect(fields.find(({ name }) => name === 'Place').values[0].fields).toContainEqual(
    expect.objectContaining({ name: 'Town', required: true }),
  );
});

test('in an extract, only the links that an edit leaves dangling are problems', async () => {
  const workspace = await openWorkspace(`${HEAD}:a dct:relation :b, :c, :d, :e, :f. :f dct:title "F".`);
  expect(await summaryOf(problemsOf(workspace))).toMatchObject({ total: 0 });
  edit(workspace.document, '', ':f dct:title "F".');
  const { problems } = await pageOf(workspace).problems.list(QUERY);
  expect(problems).toMatchObject([{ rule: 'dangling-link', message: expect.stringContaining(':f') }]);
});

test('shapes come from an address, and so does an import when the user asks for it', async () => {
  const files = {
    '/shapes.ttl': `${HEAD}<> owl:imports <more.ttl>. :S sh:targetNode :a; sh:node :T.`,
    '/more.ttl': `${HEAD}:T sh:class :Book.`,
  };
  const server = createServer(({ url }, response) => response.end(files[url])).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const { problems, summary } = await opened();
  await problems.addShapes(`http://127.0.0.1:${server.address().port}/shapes.ttl`, signal);
  const { gaps, shapes } = await summary();
  expect([gaps.map(({ kind }) => kind), shapes.results]).toEqual([['import', 'unsupported'], 0]);
  await problems.addShapes(gaps[0].address, signal);
  expect(await summary()).toMatchObject({ gaps: [], shapes: { results: 1 } });
});

test.each([
  ['sh:datatype xsd:gYear', '"1851"', '"1851"^^xsd:gYear'],
  ['sh:in ("draft" "approved")', '"Aproved"', '"approved"'],
  ['sh:hasValue :b', ':c', ':b'],
])('the fix for %s gives the right value', async (constraint, value, right) => {
  const workspace = await openWorkspace(`${HEAD}<x:a> :p ${value}. [] sh:targetNode <x:a>; sh:path :p; ${constraint}.`);
  const { problems, preview } = pageOf(workspace);
  const [{ id, fixes }] = (await problems.list(QUERY)).problems;
  await preview.apply((await problems.planFix({ id }, fixes[0].id, signal)).id);
  expect(workspace.document.graph.has(quadsOf(`<x:a> :p ${right}.`)[0])).toBe(true);
  expect(await summaryOf(problemsOf(workspace))).toMatchObject({ total: 0 });
});
