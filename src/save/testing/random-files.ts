import fc from 'fast-check';

const one = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const some = (part, separator, minLength, maxLength) =>
  fc.array(fc.tuple(separator, part), { minLength, maxLength }).map((all) => all.flat().slice(1).join(''));
const often = (usual, ...rare) => fc.oneof({ weight: rare.length * 2, arbitrary: usual }, ...rare);

const space = often(one(' '), one('\n    ', '\t', '\n\n  ', ' # note ; "\n  ', '\n# aside .\n'));
const mark = (char) => joined(often(one(' ', ''), space), char, often(one('\n    ', ' '), space, one('')));
const iri = one(':a', ':b', ':c', 'v:d', 'v:', ':e\\-f', '<http://e/a>', '<g>', '<#h>', '<../i>', '<http://e/\\u00e9>');
const verb = one(':p', ':q', 'v:r', 'a', '<http://e/p>');
const label = one('_:x', '_:y.z');
const string = one('"x"', "'y'", '"""a\n"b" #c"""', "'''d'''", '"\\u00e9\\n"', '""');
const value = fc.oneof(
  one('1', '01', '-1.10', '1e3', 'true'),
  joined(string, one('', '', '@en-GB', '@ar--rtl', '^^:t', '^^<http://www.w3.org/2001/XMLSchema#string>')),
);

const { statement } = fc.letrec((tie) => {
  const nested = (usual, ...rare) =>
    fc.oneof({ maxDepth: 3, depthIdentifier: 'nesting' }, { weight: rare.length * 2, arbitrary: usual }, ...rare);
  const simple = fc.oneof(iri, label, one('[]'));
  const reifier = fc.oneof(one('~'), joined('~ ', fc.oneof(iri, label)));
  const annotation = joined('{|', space, tie('block'), space, '|}');
  return {
    bracket: joined('[', space, tie('block'), space, ']'),
    list: joined('(', one('', ' '), some(tie('object'), space, 0, 3), one('', ' ', '\n'), ')'),
    term: joined('<<( ', simple, space, verb, ' ', nested(fc.oneof(simple, value), tie('term')), ' )>>'),
    reified: joined(
      '<< ',
      nested(simple, tie('reified')),
      ' ',
      verb,
      space,
      fc.oneof(simple, value),
      often(one(''), joined(' ', reifier)),
      ' >>',
    ),
    object: nested(
      fc.oneof(simple, iri, value, value),
      tie('bracket'),
      tie('bracket'),
      tie('list'),
      tie('term'),
      tie('reified'),
    ),
    annotated: nested(tie('object'), joined(tie('object'), ' ', some(fc.oneof(reifier, annotation), one(' '), 1, 2))),
    block: joined(
      some(joined(verb, space, some(tie('annotated'), mark(','), 1, 2)), mark(';'), 1, 3),
      often(one(''), one(' ;', ' ; ;')),
    ),
    statement: often(
      joined(often(iri, label, one('[]'), tie('bracket'), tie('list'), tie('reified')), space, tie('block')),
      fc.oneof(tie('bracket'), tie('reified')),
    ),
  };
});

const stop = often(one(' .\n', ' .\n\n'), one('. ', '\n.\n', ' . # end\n', ' .\n\n# heading\n'));
const statements = (most) => some(joined(statement, stop), one(''), 0, most);
const directive = one('@prefix v: <http://e/w/> .\n', 'BASE <http://other/x/y>\n', 'PREFIX late: <http://e/>\n');
const header = one(
  '@prefix : <http://e/> .\n@prefix v: <http://e/v#> .\n\n',
  '# top\nVERSION "1.2"\nBASE <http://e/x/y>\nPREFIX :  <http://e/>\nPREFIX v: <v#> # relative\n',
  '@prefix:<http://e/>.@prefix v:<http://e/v#>.',
);
const graph = joined(
  one('{', ':g {', 'GRAPH v:g\n{', '_:x {', '[] {'),
  often(one('\n'), one(' ', ' # opens\n')),
  statements(2),
  often(
    one(''),
    joined(
      verb.map((text) => `:a ${text} `),
      value,
      one(' ', ' ;\n'),
    ),
  ),
  one('}\n', '}\n\n', '} '),
);

const lineIri = one('<http://e/a>', '<http://e/b>', '<http://e/\\u0061>', '_:x', '_:y');
const lineObject = often(
  lineIri,
  one('"x"', '"\\u00e9"@en-GB', '"a >> b"^^<http://e/t>', '<<( _:x <http://e/p> "1" )>>'),
);
const quoted = joined('<< ', lineIri, ' <http://e/p> ', lineObject, ' >>');
const line = (graphs) =>
  often(
    joined(
      one('', '', '  '),
      often(lineIri, lineIri, quoted),
      one(' ', '\t'),
      one('<http://e/p> ', '<http://e/q> '),
      often(lineObject, lineObject, quoted),
      graphs,
      one(' .', '.', ' . # note'),
    ),
    one('', '# aside'),
  );

const file = (name, text) =>
  fc.tuple(text, one('\n', '\n', '\r\n'), fc.boolean()).map(([body, lineEnd, trims]) => ({
    name,
    text: (trims ? body.trimEnd() : body).replaceAll('\n', lineEnd),
  }));

/** Small valid files that use all of the syntax, in layouts from tidy to perverse. */
export const randomFiles = {
  Turtle: file('test.ttl', joined(header, statements(3), often(one(''), directive), statements(2))),
  TriG: file('test.trig', joined(header, graph, some(fc.oneof(graph, statements(1)), one(''), 0, 3))),
  'N-Triples': file('test.nt', joined(some(line(one('')), one('\n'), 0, 8), '\n')),
  'N-Quads': file('test.nq', joined(some(line(one('', ' <http://e/g>', ' _:x')), one('\n'), 0, 8), '\n')),
};
