import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Graph } from '../document/graph.ts';
import { openText } from '../document/testing/open-text.ts';
import { OWL, RDF, RDFS } from '../rdf/namespaces.ts';
import { quadFromKeys, quadOf, termFromKey } from '../rdf/terms.ts';
import { corporaNote, corpusPath, hasCorpora } from '../rdf/testing/corpora.ts';
import { compareGraphs } from './compare.ts';
import { mergeGraphs } from './merge.ts';
import { changed, respelled } from './testing/graphs.ts';

describe.skipIf(!hasCorpora).each(['relations.owl', 'uberon-part.owl'])(`%s${corporaNote}`, (name) => {
  let base: Graph;
  let inserted: Graph;
  let itemChanged: Graph;
  let both: Graph;

  beforeAll(async () => {
    base = (await openText(readFileSync(corpusPath('editing', name)), name)).graph;
    const quads = [...base.quads()];
    const { subject } = quads.find(
      ({ subject, object }) => subject.termType === 'NamedNode' && object.value === `${OWL}Class`,
    );
    const restriction = [
      [subject.value, `${RDFS}subClassOf`, '_:new', ''],
      ['_:new', `${RDF}type`, `${OWL}Restriction`, ''],
      ['_:new', `${OWL}onProperty`, 'http://purl.obolibrary.org/obo/BFO_0000050', ''],
      ['_:new', `${OWL}someValuesFrom`, 'x:whole', ''],
    ].map(quadFromKeys);
    const item = quads.findLast(
      ({ predicate, object }) => predicate.value === `${RDF}first` && object.termType === 'NamedNode',
    );
    const edited = quads.map((quad) =>
      quad === item ? quadOf(quad.subject, quad.predicate, termFromKey('x:item')) : quad,
    );
    [inserted, itemChanged, both] = [[...restriction, ...quads], edited, [...restriction, ...edited]].map(respelled);
  });

  it('differs by four triples after a restriction is inserted', async () => {
    const { removed, added } = await compareGraphs(base, inserted);
    expect([removed.length, added.length]).toEqual([0, 4]);
  });

  it('differs by one edit after a list item is changed', async () => {
    const { removed, added, edited } = await compareGraphs(base, itemChanged);
    expect([removed.length, added.length, edited.length]).toEqual([1, 1, 1]);
  });

  it('merges the two', async () => {
    const { change, conflicts } = await mergeGraphs(base, itemChanged, inserted);
    const { removed, added } = await compareGraphs(changed(itemChanged, change), both);
    expect([conflicts, removed, added]).toEqual([[], [], []]);
  });
});
