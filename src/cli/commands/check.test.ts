import { Parser } from 'n3';
import { expect, test } from 'vitest';
import { HEAD } from '../../checks/testing/validate.ts';
import { runInFolder } from '../testing/run-command.ts';

const SKOS = 'http://www.w3.org/2004/02/skos/core#';
const FILES = {
  'a.ttl': `${HEAD}:a skos:prefLabel "One"@en ;\n  :age 3 ;\n  skos:prefLabel "Two"@en .\n`,
  'fine.ttl': `${HEAD}:a skos:prefLabel "One "@en; :age 30 .`,
  'shapes.ttl': `${HEAD}:S sh:targetSubjectsOf :age; sh:property [ sh:path :age; sh:name "Age"; sh:or ([ sh:minInclusive 18 ] [ sh:datatype xsd:string ]) ].`,
  'bad-shapes.ttl': `${HEAD}:S sh:targetNode :a; sh:minLength "x".`,
};
const check = (args, files = {}) => runInFolder(['check', ...args.split(' ')], { ...FILES, ...files });

test('each problem has its file and line, and an error exits with 1', async () => {
  expect(await check('a.ttl --shapes shapes.ttl')).toMatchObject({
    code: 1,
    out:
      'a.ttl:6: error sh:or One: Age “3” must fit one of 2 shapes. [Shape 1: It must be at least 18. Shape 2: It must be a valid xsd:string.]\n' +
      'a.ttl:7: error two-preferred-labels One: “One”@en and “Two”@en are both preferred labels, in one language.\n',
    err: '2 problems (2 errors).\n',
  });
});

test('a file is told that its own shapes were not used', async () => {
  expect((await check('bad-shapes.ttl --shapes shapes.ttl')).err).toContain('used in place of its own');
});

test('anything less than an error exits with 0', async () => {
  expect(await check('fine.ttl --shapes shapes.ttl')).toMatchObject({
    code: 0,
    out: expect.stringMatching(/^fine.ttl:5: info stray-whitespace/),
  });
});

test.each([
  ['x.nt', `<x:a> <${SKOS}prefLabel> "1" .\n# A comment\n<x:a> <${SKOS}prefLabel> "2" .\n`],
  ['x.trig', `<x:g> {\n<x:a> <${SKOS}prefLabel> "1",\n"2" }`],
  ['x.jsonld', `{ "@id": "x:a", "${SKOS}prefLabel": [\n"1",\n"2"\n] }`],
  [
    'x.rj',
    `{ "x:a": { "${SKOS}prefLabel": [\n{ "type": "literal", "value": "1" },\n{ "type": "literal", "value": "2" }\n] } }`,
  ],
  [
    'x.rdf',
    `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="${SKOS}"><r:Description r:about="x:a">\r\n<prefLabel>1</prefLabel>\r\n<prefLabel>2</prefLabel>\r\n</r:Description></r:RDF>`,
  ],
])('%s gives the line of the triple', async (name, text) => {
  expect((await check(name, { [name]: text })).out).toMatch(`${name}:3: error two-preferred-labels`);
});

test('JSON and Turtle hold the same result', async () => {
  const { problems } = JSON.parse((await check('a.ttl --no-rules --shapes shapes.ttl --format json')).out);
  expect(problems).toMatchObject([
    { file: 'a.ttl', line: 6, rule: 'sh:or', focus: '<http://e/a>', predicate: '<http://e/age>' },
  ]);
  const report = new Parser().parse((await check('a.ttl --shapes shapes.ttl --format turtle')).out);
  const values = (name) =>
    report.filter(({ predicate }) => predicate.value.endsWith(`#${name}`)).map(({ object }) => object.value);
  expect([values('conforms'), values('focusNode')]).toEqual([['false'], ['http://e/a']]);
});

test('the settings file in the folder is read', async () => {
  const accepted = [
    {
      rule: 'two-preferred-labels',
      resource: 'http://e/a',
      predicate: `${SKOS}prefLabel`,
      value: '"Two"@en',
      other: '"One"@en',
    },
  ];
  const settings = JSON.stringify({ off: ['sh:or in <http://e/S> <http://e/age>'], accepted });
  expect(await check('a.ttl --shapes shapes.ttl', { 'quadrille-checks.json': settings })).toMatchObject({
    code: 0,
    out: '',
    err: '0 problems; 2 accepted or switched off.\n',
  });
});

test.each([
  ['fine.ttl --shapes bad-shapes.ttl', 'Not checked: The shape :S is ill-formed.'],
  ['fine.ttl --shapes fine.ttl', 'No shape has a target'],
  ['none.ttl a.ttl', 'none.ttl: There is no such file.\n1 problem'],
  ['a.ttl --settings a.ttl', 'a.ttl: These are not settings'],
  ['a.ttl fine.ttl --format turtle', 'of one file'],
])('%s exits with 2', async (args, message) => {
  expect(await check(args)).toMatchObject({ code: 2, err: expect.stringContaining(message) });
});
