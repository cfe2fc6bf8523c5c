const BLANK_NODES_A_CLASS = 8;

/** Always in the same order, by the Lehmer generator. */
function shuffle(items) {
  let state = 1;
  for (let at = items.length - 1; at > 0; at--) {
    state = (state * 48271) % 2147483647;
    const other = state % (at + 1);
    [items[at], items[other]] = [items[other], items[at]];
  }
  return items;
}

/** N-Triples in another order, with other blank labels, and with that many texts edited. */
export function editedCopy(text, edits) {
  const lines = shuffle([...new Set(text.trimEnd().split('\n'))]);
  let left = edits;
  const copy = lines.map((line) => {
    const relabelled = line.replace(/^_:/, '_:copy').replace(/^(\S+ \S+ )_:/, '$1_:copy');
    return left > 0 && line.endsWith('" .') ? `${relabelled.slice(0, -3)}, edit ${left--}" .` : relabelled;
  });
  return `${copy.join('\n')}\n`;
}

/**
 * A made-up ontology in Turtle, with restrictions, lists and annotated axioms. Many of its restrictions read the same.
 * With edits, it is shuffled, and that many classes have another filler in a restriction within a list.
 */
export function ontology(blankNodes, edits = 0) {
  const size = blankNodes / BLANK_NODES_A_CLASS;
  const some = (property, filler) =>
    `[ a owl:Restriction ; owl:onProperty :p${property} ; owl:someValuesFrom :${filler} ]`;
  const order = Array.from({ length: size }, (_, at) => at);
  const classes = (edits > 0 ? shuffle(order) : order).map((at, place) => {
    const [parent, part] = [`:C${at >> 3}`, some(at % 7, `C${at % 50}`)];
    const filler = place < edits ? 'Edited' : `C${at >> 1}`;
    return `:C${at} a owl:Class ; rdfs:label "Class ${at}"@en ;
  rdfs:subClassOf ${parent}, ${part}, ${some(7, `C${at >> 5}`)} ;
  owl:equivalentClass [ owl:intersectionOf ( ${parent} ${some(8, filler)} ) ] .
[ a owl:Axiom ; owl:annotatedSource :C${at} ; owl:annotatedProperty rdfs:subClassOf ;
  owl:annotatedTarget ${part} ; rdfs:comment "Inferred" ] .`;
  });
  return `@prefix : <http://example.org/ontology/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
${classes.join('\n')}\n`;
}
