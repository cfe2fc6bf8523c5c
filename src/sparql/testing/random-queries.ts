import fc from 'fast-check';

/** Few terms, so that random patterns match often. */
const iri = fc.constantFrom(':a', ':b', ':c');
const predicate = fc.constantFrom(':p', ':q');
const literal = fc.constantFrom('1', '2', '"x"', '"xy"@en', '"Xy"');
const node = fc.oneof({ weight: 4, arbitrary: iri }, fc.constantFrom('_:m', '_:n'));
const tripleTerm = (s, p, o) => fc.tuple(s, p, o).map((parts) => `<<( ${parts.join(' ')} )>>`);
const mostly = (weight, common, ...rare) => fc.oneof({ weight, arbitrary: common }, ...rare);

export const randomTrig = fc
  .array(
    fc.tuple(
      fc.constantFrom('', '', '', ':g', ':h'),
      node,
      predicate,
      mostly(4, node, literal, literal, tripleTerm(node, predicate, mostly(2, node, literal))),
    ),
    { minLength: 14, maxLength: 36 },
  )
  .map((quads) => quads.map(([graph, ...triple]) => `${graph} { ${triple.join(' ')} }`).join('\n'));

const variable = fc.constantFrom('?x', '?y', '?z', '?w');
const subject = mostly(7, variable, iri, fc.constant('[]'));
const verb = mostly(4, predicate, fc.constantFrom('?v', '?x'));
const object = mostly(
  12,
  variable,
  iri,
  literal,
  fc.constant('[]'),
  tripleTerm(mostly(3, variable, iri), verb, variable),
);
const triples = (maxLength) =>
  fc
    .array(fc.tuple(subject, verb, object), { minLength: 1, maxLength })
    .map((list) => list.map((parts) => `${parts.join(' ')} .`).join(' '));

/** Basic graph patterns, some of them in named graphs. */
export const randomJoin = fc
  .array(fc.tuple(fc.constantFrom('', '', '', 'GRAPH ?g', 'GRAPH :g', 'GRAPH :absent'), triples(2)), {
    minLength: 1,
    maxLength: 2,
  })
  .map((groups) => `SELECT * { ${groups.map(([graph, body]) => `${graph} { ${body} }`).join(' ')} }`);

const template = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));

const simpleCondition = fc.oneof(
  template`BOUND(${variable})`,
  template`${variable} ${fc.constantFrom('=', '!=')} ${fc.oneof(variable, iri)}`,
  template`${fc.constantFrom('isIRI', 'isBlank', 'isLiteral')}(${variable})`,
  template`${fc.constantFrom('CONTAINS', 'STRSTARTS', 'STRENDS')}(${fc.oneof(variable, template`LCASE(${variable})`)}, ${fc.constantFrom('"x"', '"y"', '""')})`,
  template`LANG(${variable}) = ${fc.constantFrom('"en"', '""')}`,
  template`${variable} < 2`,
);
export const randomCondition = mostly(
  2,
  simpleCondition,
  template`!(${simpleCondition})`,
  template`(${simpleCondition}) ${fc.constantFrom('&&', '||')} (${simpleCondition})`,
);

const { path } = fc.letrec((tie) => ({
  path: fc.oneof(
    { maxDepth: 2 },
    predicate,
    template`^(${tie('path')})`,
    template`(${tie('path')}/${tie('path')})`,
    template`(${tie('path')})${fc.constantFrom('*', '+', '?')}`,
    template`(${predicate}|^${predicate})+`,
    template`!${predicate}`,
  ),
}));

export const randomPath = template`SELECT * { ${fc.constantFrom('', '?x :q ?z .', '?z :p ?y .')} ${mostly(3, fc.constant('?x'), iri)} ${path} ${fc.constantFrom('?y', '?y', '?x')} }`;

const plainTriples = fc
  .array(fc.tuple(mostly(7, variable, iri), predicate, mostly(7, variable, iri)), { minLength: 1, maxLength: 2 })
  .map((list) => list.map((parts) => `${parts.join(' ')} .`).join(' '));

const { group } = fc.letrec((tie) => ({
  group: fc.oneof(
    { maxDepth: 2 },
    plainTriples,
    template`${tie('group')} OPTIONAL { ${tie('group')} }`,
    template`${tie('group')} OPTIONAL { ${plainTriples} FILTER(${randomCondition}) }`,
    template`{ ${tie('group')} } UNION { ${tie('group')} }`,
    template`{ ${tie('group')} } { ${tie('group')} }`,
    template`${tie('group')} MINUS { ${tie('group')} }`,
    template`${tie('group')} FILTER(${randomCondition})`,
    template`${tie('group')} FILTER ${fc.constantFrom('', 'NOT')} EXISTS { ${plainTriples} }`,
    template`${tie('group')} VALUES (?x ?y) { (${iri} UNDEF) (${iri} ${iri}) }`,
    // Oxigraph lets an outer FILTER see what a subquery hides, so the hidden variables get names of their own.
    template`{ SELECT ${fc.constantFrom('', 'DISTINCT')} ?x ?y { ${tie('group').map((text) => text.replace(/\?[zw]/g, '$&2'))} } }`,
    template`{ SELECT ?x (COUNT(?s) AS ?n) { ?x ${predicate} ?s } GROUP BY ?x }`,
    template`GRAPH ${fc.constantFrom('?g', ':g')} { ${plainTriples} OPTIONAL { ${plainTriples} } }`,
  ),
}));

/** Nested OPTIONAL, UNION, MINUS, FILTER, EXISTS, VALUES, GRAPH and subqueries. */
export const randomQuery = template`SELECT * { ${group} }`;
