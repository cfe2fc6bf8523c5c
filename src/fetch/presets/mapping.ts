import { groupBy } from '../../rdf/group-by.ts';
import { LABEL_PREDICATES, RDF_TYPE } from '../../rdf/namespaces.ts';
import { factory, type Quad, quadOf, type Term, termKey } from '../../rdf/terms.ts';
import { bySubject, isLabel, pointsTo } from '../../resources/description.ts';
import { inLanguages, languageOf } from '../languages.ts';
import { convert } from './conversion.ts';
import { type Preset, presetIri, type Rule, rulesOf } from './preset.ts';

/** Wikidata and GeoNames state what a resource is by properties of their own. */
const CLASS_PREDICATES = [
  RDF_TYPE,
  'http://www.wikidata.org/prop/direct/P31',
  'http://www.geonames.org/ontology#featureClass',
  'http://www.geonames.org/ontology#featureCode',
];

const distinct = (terms: readonly Term[]): Term[] => [...new Map(terms.map((term) => [termKey(term), term])).values()];
/** A text for every language is a plain string. */
const plain = (term: Term): Term => (languageOf(term) === 'mul' ? factory.literal(term.value) : term);

/** Wikibase says that a value exists but is unknown with a nameless node, or with a made-up IRI in its place. */
const isUnknownValue = ({ predicate, object }: Quad): boolean =>
  predicate.value.includes('/prop/direct/') &&
  (object.termType === 'BlankNode' ||
    (object.termType === 'NamedNode' && object.value.includes('/.well-known/genid/')));

type QuadsOf = (subject: Term) => readonly Quad[];

function knownIn(quads: readonly Quad[]): QuadsOf {
  const source = bySubject(quads.filter((quad) => !isUnknownValue(quad)));
  return (subject) => source.get(termKey(subject)) ?? [];
}

/** The values at the end of a rule's path, which is most often one predicate long. */
function valuesAlong(path: string, start: Term, quadsOf: QuadsOf): Term[] {
  let nodes = [start];
  for (const step of path.split(' ')) {
    nodes = nodes.flatMap(quadsOf).flatMap(({ predicate, object }) => (predicate.value === step ? [object] : []));
  }
  return nodes;
}

/** A preset's mapping, ready to turn a source's description of a resource into the facts to offer. */
export class Mapping {
  private readonly rules: readonly (Rule & { readonly from: string })[];
  private readonly classes: ReadonlyMap<string, string>;
  private readonly types: readonly Term[];
  private readonly linkLabel: Term | undefined;
  private readonly keepsUnmapped: boolean;

  constructor(
    preset: Preset,
    private readonly languages: readonly string[],
  ) {
    const iri = (name: string): string => presetIri(name, preset.prefixes);
    this.rules = rulesOf(preset);
    this.classes = new Map(Object.entries(preset.classes).map(([from, to]) => [iri(from), iri(to)]));
    this.types = preset.types.map((name) => factory.namedNode(iri(name)));
    this.linkLabel = preset.linkLabel ? factory.namedNode(iri(preset.linkLabel)) : undefined;
    this.keepsUnmapped = preset.unmapped ? preset.unmapped === 'keep' : this.rules.length === 0;
  }

  get hasRules(): boolean {
    return this.rules.length > 0;
  }

  /** Whether it has a rule for anything that is said of the resource. */
  fits(iri: string, quads: readonly Quad[]): boolean {
    const claimed = new Set(this.rules.map(({ from }) => from.split(' ', 1)[0]));
    const root = factory.namedNode(iri);
    return quads.some(
      (quad) => claimed.has(quad.predicate.value) && (quad.subject.equals(root) || pointsTo(root, quad)),
    );
  }

  /** The linked IRIs whose labels the mapping would use, and the description lacks. */
  unlabelledLinks(iri: string, quads: readonly Quad[]): string[] {
    const labelled = new Set(quads.filter(isLabel).map(({ subject }) => subject.value));
    const quadsOf = knownIn(quads);
    const links = this.rules
      .filter(({ as, to }) => as === 'text' || (this.linkLabel && to !== RDF_TYPE))
      .flatMap(({ from, match = '', max }) =>
        valuesAlong(from, factory.namedNode(iri), quadsOf)
          .filter(({ termType, value }) => termType === 'NamedNode' && value.includes(match))
          .slice(0, max),
      );
    return [...new Set(links.map(({ value }) => value))].filter((link) => !labelled.has(link));
  }

  apply(iri: string, quads: readonly Quad[]): Quad[] {
    const quadsOf = knownIn(quads);
    const labelsOf = (resource: Term): Term[] => {
      const labels = groupBy(quadsOf(resource).filter(isLabel), ({ predicate }) => predicate.value);
      const ranked = LABEL_PREDICATES.flatMap((predicate) => labels.get(predicate) ?? []).map(({ object }) => object);
      return Array.from(groupBy(inLanguages(ranked, this.languages), languageOf).values(), ([best]) => plain(best));
    };

    const root = factory.namedNode(iri);
    const mapped: Quad[] = [];
    const linkLabels: Quad[] = [];
    const subjects: Term[] = [root];
    const seen = new Set([iri]);
    const { linkLabel } = this;
    const visit = (node: Term): void => {
      if (node.termType === 'Literal' || seen.has(termKey(node))) return;
      seen.add(termKey(node));
      if (node.termType === 'BlankNode') subjects.push(node);
      else if (linkLabel) linkLabels.push(...labelsOf(node).map((label) => quadOf(node, linkLabel, label)));
    };
    for (const subject of subjects) {
      for (const [predicate, values] of this.factsOf(subject, subject === root, quadsOf, labelsOf)) {
        for (const value of values) {
          mapped.push(quadOf(subject, factory.namedNode(predicate), value));
          if (predicate !== RDF_TYPE || value.termType === 'BlankNode') visit(value);
        }
      }
    }
    for (const { subject, predicate } of quads.filter((quad) => pointsTo(root, quad))) {
      for (const to of this.incomingPredicates(predicate.value)) {
        mapped.push(quadOf(subject, factory.namedNode(to), root));
        visit(subject);
      }
    }
    return mapped.concat(linkLabels);
  }

  /** A rule that converts its value cannot apply to a link whose value is the resource itself. */
  private incomingPredicates(predicate: string): string[] {
    const rules = this.rules.filter(({ from }) => from === predicate);
    if (rules.length === 0) return this.keepsUnmapped ? [predicate] : [];
    return rules.filter(({ as, template }) => !as && !template).map(({ to }) => to);
  }

  /** Values by predicate: classes, then the rules in their order, then the rest. A blank node keeps all of its own. */
  private factsOf(
    subject: Term,
    isRoot: boolean,
    quadsOf: QuadsOf,
    labelsOf: (resource: Term) => Term[],
  ): Map<string, Term[]> {
    const byPredicate = groupBy(quadsOf(subject), ({ predicate }) => predicate.value);
    const valuesOf = (predicate: string): Term[] => (byPredicate.get(predicate) ?? []).map(({ object }) => object);
    const facts = new Map<string, Term[]>();
    const add = (predicate: string, values: readonly Term[], max?: number): void => {
      const all = distinct([...(facts.get(predicate) ?? []), ...inLanguages(values, this.languages).map(plain)]);
      facts.set(
        predicate,
        [...groupBy(all, languageOf).values()].flatMap((group) => group.slice(0, max)),
      );
    };
    const classOf = (value: Term): Term[] => {
      const mapped = value.termType === 'NamedNode' ? this.classes.get(value.value) : undefined;
      return mapped ? [factory.namedNode(mapped)] : [];
    };
    const withClasses = (predicate: string, values: Term[]): Term[] =>
      predicate === RDF_TYPE ? values.map((value) => classOf(value)[0] ?? value) : values;

    add(RDF_TYPE, isRoot ? this.types : []);
    const claimed = new Set(this.rules.map(({ from }) => from));
    add(RDF_TYPE, CLASS_PREDICATES.flatMap(valuesOf).flatMap(classOf));
    for (const rule of this.rules) {
      const values = valuesAlong(rule.from, subject, quadsOf).flatMap((value) => convert(value, rule, labelsOf));
      if (values.length > 0) add(rule.to, withClasses(rule.to, values), rule.max);
    }
    if (this.keepsUnmapped || !isRoot) {
      for (const predicate of byPredicate.keys()) {
        if (!claimed.has(predicate)) add(predicate, withClasses(predicate, valuesOf(predicate)));
      }
    }
    return facts;
  }
}
