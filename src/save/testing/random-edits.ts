import fc from 'fast-check';
import { FORMATS } from '../../formats/format.ts';
import { RDF, XSD } from '../../rdf/namespaces.ts';
import { factory, quadOf, termKey } from '../../rdf/terms.ts';

const { namedNode, literal, blankNode, defaultGraph } = factory;
const [FIRST, REST, NIL] = ['first', 'rest', 'nil'].map((name) => namedNode(RDF + name));

const IRIS = [
  'http://e/a',
  'http://e/new',
  'http://e/é',
  'http://e/a/b.',
  'http://e/v#x',
  'geo:1',
  'urn:x:😀',
  `${RDF}type`,
];
const TEXTS = ['', 'x', 'é😀', '"', '\'\'\' """', 'a\nb', 'a\r\nb"', '\\', '# no comment', '\t\u0001', "it's"];
const LITERALS = [
  ...TEXTS.map((text) => literal(text)),
  literal('x', 'en-US'),
  literal('x', { language: 'ar', direction: 'rtl' }),
  ...[
    ['01', 'integer'],
    ['1.10', 'decimal'],
    ['1e0', 'double'],
    ['true', 'boolean'],
    ['abc', 'integer'],
  ].map(([value, type]) => literal(value, namedNode(XSD + type))),
];

/** An edit is a few numbers, which pick among whatever the document holds when its turn comes. */
export const editSeeds = fc.array(fc.array(fc.noBias(fc.nat(9999)), { minLength: 12, maxLength: 12 }), {
  minLength: 1,
  maxLength: 6,
});

function editOf(document, seed, withPrefixes) {
  const { graph, source, prefixes } = document;
  let turn = 0;
  const pick = (choices) =>
    choices[Math.floor(seed[turn % seed.length] / (1 + Math.floor(turn++ / seed.length))) % choices.length];
  const quads = [...graph.quads()];
  const any = () => pick(quads) ?? quadOf(namedNode(IRIS[0]), namedNode(IRIS[0]), LITERALS[1]);
  const iri = () => namedNode(pick(IRIS));
  const blank = () => blankNode(pick(['new1', 'new2', 'new3']));
  const resource = () => {
    const { subject, object } = any();
    return pick([subject, subject, /Node/.test(object.termType) ? object : subject, iri(), blank()]);
  };
  const terms = {
    subject: resource,
    predicate: () => pick([any().predicate, any().predicate, iri()]),
    object: () => pick([resource, resource, () => pick(LITERALS), () => pick(LITERALS), () => any().object, triple])(),
    graph: () =>
      FORMATS[source.format].holdsGraphs
        ? pick([any().graph, any().graph, defaultGraph(), resource()])
        : defaultGraph(),
  };
  function triple() {
    const { subject, predicate, object } = any();
    return quadOf(subject, predicate, object);
  }
  const withTerm = (quad, position, term) => {
    const {
      subject,
      predicate,
      object,
      graph: name,
    } = { subject: quad.subject, predicate: quad.predicate, object: quad.object, graph: quad.graph, [position]: term };
    return quadOf(subject, predicate, object, name);
  };
  const inPlace = (removed, edit, more = []) => ({
    removed,
    added: [...removed.map(edit), ...more],
    rows: removed.map((quad) => graph.rowOf(quad)),
  });
  const fresh = () => blankNode(`fresh${document.revision}x${turn++}`);

  const kinds = [
    () => ({ removed: [any()], added: [] }),
    () => {
      const { subject } = any();
      return { removed: quads.filter((quad) => quad.subject.equals(subject)), added: [] };
    },
    ...['subject', 'predicate', 'object', 'object', 'graph'].map(
      (position) => () => inPlace([any()], (quad) => withTerm(quad, position, terms[position]())),
    ),
    () => {
      const position = pick(['subject', 'predicate', 'graph']);
      const [old, term] = [any()[position], terms[position]()];
      return inPlace(
        quads.filter((quad) => quad[position].equals(old)),
        (quad) => withTerm(quad, position, term),
      );
    },
    function renameEverywhere() {
      const [old, term] = [any().subject, resource()];
      const renamed = (part) =>
        part.termType === 'Quad'
          ? quadOf(renamed(part.subject), part.predicate, renamed(part.object), renamed(part.graph))
          : part.equals(old)
            ? term
            : part;
      return inPlace(
        quads.filter((quad) => termKey(renamed(quad)) !== termKey(quad)),
        renamed,
      );
    },
    function editText() {
      const old = pick(quads.filter((quad) => quad.object.termType === 'Literal'));
      if (!old) return { removed: [], added: [] };
      const { value, language, datatype } = old.object;
      const letters = [...value];
      letters.splice(pick([...letters.keys(), letters.length]), pick([0, 1, 3]), pick(TEXTS));
      return inPlace([old], (quad) => withTerm(quad, 'object', literal(letters.join(''), language || datatype)));
    },
    () => ({ removed: [], added: [withTerm(any(), 'object', terms.object())] }),
    () => ({
      removed: [],
      added: [withTerm(withTerm(any(), 'predicate', terms.predicate()), 'object', terms.object())],
    }),
    () => ({ removed: [], added: [quadOf(resource(), terms.predicate(), terms.object(), terms.graph())] }),
    function addNested() {
      const [parent, node, first, second] = [any(), fresh(), fresh(), fresh()];
      const triples = [
        [node, iri(), first],
        [node, iri(), terms.object()],
        [first, FIRST, terms.object()],
        [first, REST, second],
        [second, FIRST, iri()],
        [second, REST, NIL],
      ];
      return {
        removed: [],
        added: [withTerm(parent, 'object', node), ...triples.map((parts) => quadOf(...parts, parent.graph))],
      };
    },
    function editList() {
      const link = pick(quads.filter((quad) => quad.predicate.equals(REST)));
      if (!link) return { removed: [], added: [] };
      const cell = fresh();
      const next = quads.filter((quad) => quad.subject.equals(link.object));
      const after = next.find((quad) => quad.predicate.equals(REST));
      if (after && pick([true, false]))
        return { removed: [link, ...next], added: [withTerm(link, 'object', after.object)], rows: [graph.rowOf(link)] };
      const added = [quadOf(cell, FIRST, terms.object(), link.graph), quadOf(cell, REST, link.object, link.graph)];
      return inPlace([link], (quad) => withTerm(quad, 'object', cell), added);
    },
  ];
  function editPrefixes() {
    const [name = 'none', namespace = 'http://e/'] = pick(Object.entries(prefixes)) ?? [];
    const others = Object.fromEntries(Object.entries(prefixes).filter(([other]) => other !== name));
    const edited = pick([
      others,
      { ...others, [pick(['re', ''])]: namespace },
      { ...others, [name]: 'http://e/v#' },
      { ...prefixes, geo: 'http://e/' },
    ]);
    return { removed: [], added: [], prefixes: edited };
  }
  return pick(withPrefixes ? [...kinds, editPrefixes] : kinds)();
}

export function applyRandomEdits(document, seeds, withPrefixes = true) {
  for (const seed of seeds) document.commit({ label: 'Edit', ...editOf(document, seed, withPrefixes) });
}
