import { describe, expect, it } from 'vitest';
import { OWL, RDF, RDFS } from '../rdf/namespaces.ts';
import { add, change, remove, savedAs } from './testing/edit.ts';

const RULE = '/'.repeat(87);
const HASHES = '#'.repeat(65);

/** Each writes an ontology as Protégé would. */
const WRITERS = {
  'a.owl': {
    file: (sections) =>
      `<rdf:RDF xmlns="http://e/"\n     xmlns:owl="${OWL}"\n     xmlns:rdf="${RDF}"\n     xmlns:rdfs="${RDFS}">\n    <owl:Ontology rdf:about="http://e/"/>${sections}\n</rdf:RDF>\n`,
    section: (title, entities) =>
      `\n    \n\n\n    <!-- \n    ${RULE}\n    //\n    // ${title}\n    //\n    ${RULE}\n     -->\n${entities}`,
    entity: (name, type, parent) =>
      `\n    \n\n\n    <!-- http://e/${name} -->\n\n    <owl:${type} rdf:about="http://e/${name}"${
        parent
          ? `>\n        <rdfs:subClassOf>\n            <owl:Restriction>\n                <owl:onProperty rdf:resource="http://e/p"/>\n                <owl:someValuesFrom rdf:resource="http://e/${parent}"/>\n            </owl:Restriction>\n        </rdfs:subClassOf>\n    </owl:${type}>`
          : '/>'
      }`,
    axiom: (name) =>
      `\n    <owl:Axiom>\n        <owl:annotatedSource rdf:resource="http://e/${name}"/>\n    </owl:Axiom>`,
  },
  'a.ttl': {
    file: (sections) =>
      `@prefix : <http://e/> .\n@prefix owl: <${OWL}> .\n@prefix rdf: <${RDF}> .\n@prefix rdfs: <${RDFS}> .\n\n<http://e/> rdf:type owl:Ontology .${sections}\n`,
    section: (title, entities) => `\n\n\n${HASHES}\n#    ${title}\n${HASHES}${entities.slice(1)}`,
    entity: (name, type, parent) =>
      `\n\n\n###  http://e/${name}\n:${name} rdf:type owl:${type}${
        parent
          ? ` ;\n   rdfs:subClassOf [ rdf:type owl:Restriction ;\n${' '.repeat(21)}owl:onProperty :p ;\n${' '.repeat(21)}owl:someValuesFrom :${parent}\n${' '.repeat(19)}]`
          : ''
      } .`,
    axiom: (name) => `\n\n[ rdf:type owl:Axiom ;\n  owl:annotatedSource :${name}\n] .`,
  },
};

describe.each(Object.entries(WRITERS))('in %s from Protégé', (name, { file, section, entity, axiom }) => {
  const klass = (local, parent) => entity(local, 'Class', parent);
  const properties = section('Object Properties', entity('p', 'ObjectProperty'));
  const [B, D, F] = [klass('B', 'D') + axiom('B'), klass('D'), klass('F')];
  const ontology = (classes, between = '', after = '') =>
    file(properties + between + section('Classes', classes) + after);
  const saved = (...edits) => savedAs(name, ontology(B + D + F), ...edits);

  it('a new class lands in its section, in order, under a heading', async () => {
    expect(await saved(add(':G a owl:Class . :C a owl:Class . :A a owl:Class'))).toBe(
      ontology(klass('A') + B + klass('C') + D + F + klass('G')),
    );
  });

  it('a restriction is nested, and an axiom follows its class', async () => {
    const edit = add(`:E a owl:Class; rdfs:subClassOf [ a owl:Restriction; owl:onProperty :p; owl:someValuesFrom :B ] .
      _:x a owl:Axiom; owl:annotatedSource :E . _:y a owl:Axiom; owl:annotatedSource :D`);
    expect(await saved(edit)).toBe(ontology(B + D + axiom('D') + klass('E', 'B') + axiom('E') + F));
  });

  it('a section that is missing gets its banner', async () => {
    expect(await saved(add(':i a owl:NamedIndividual . :d a owl:DatatypeProperty'))).toBe(
      ontology(
        B + D + F,
        section('Data properties', entity('d', 'DatatypeProperty')),
        section('Individuals', entity('i', 'NamedIndividual')),
      ),
    );
  });

  it('a heading follows a rename or a delete', async () => {
    expect(await saved(change(':F a owl:Class', ':H a owl:Class'))).toBe(ontology(B + D + klass('H')));
    expect(await saved(remove(':D a owl:Class'))).toBe(ontology(B + F));
    expect(await saved(remove(':F a owl:Class'))).toBe(ontology(B + D));
  });
});
