// Some rules compare a resource with the rest of the document: its peers have a French label, its namespace is the
// document's own. Each node adds a few traits to a tally, which an edit updates node by node, and the norms are read
// from the tally. They seldom change, and when one does, every resource is checked again.
import type { TermId } from '../../../document/term-id.ts';
import { DESCRIPTION_PREDICATES, OWL, RDF_TYPE, SKOS } from '../../../rdf/namespaces.ts';
import { WELL_KNOWN_PREFIXES } from '../../../rdf/well-known-prefixes.ts';
import type { ResourceKind } from './rule.ts';
import type { RuleScene } from './scene.ts';

export const DEFINITIONS = [
  ...DESCRIPTION_PREDICATES,
  'http://purl.obolibrary.org/obo/IAO_0000115',
  'http://www.w3.org/ns/prov#definition',
];
const WELL_KNOWN = new Set<string>(Object.values(WELL_KNOWN_PREFIXES));
const KINDS: readonly ResourceKind[] = ['concept', 'class', 'property'];
/** The share of the described resources that makes a namespace the document's own. */
const OWN_SHARE = 0.2;
const MOST_TRACKED = 10_000;
const NEARLY_ALL = 0.9;

/** An IRI's namespace. OBO's ontologies share one, and are told apart by a start such as `UBERON_`. */
export function stemOf(iri: string): string {
  const cut = Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'), iri.lastIndexOf(':')) + 1;
  return iri.startsWith('http://purl.obolibrary.org/obo/') && iri.includes('_', cut)
    ? iri.slice(0, iri.indexOf('_', cut) + 1)
    : iri.slice(0, cut);
}

/** A label's language without its region; '' for none. */
export const languagesOf = (labels: readonly { language: string }[]): Set<string> =>
  new Set(labels.map(({ language }) => language.split('-', 1)[0]));

/** Each trait is a group and a member, with a space between. */
function traitsOf(node: TermId, scene: RuleScene): string[] {
  if (!scene.isIri(node)) return [];
  const iri = scene.key(node);
  if (!scene.isSubject(node)) return scene.isObject(node) ? [`absent ${stemOf(iri)}`] : [];
  const types = scene.values(node, RDF_TYPE).map((type) => scene.key(type));
  const isHeader = types.includes(`${OWL}Ontology`) || types.includes(`${SKOS}ConceptScheme`);
  const isBare = types.length > 0 && scene.predicates(node).length === 1;
  const traits = [
    isHeader ? `header ${iri.replace(/[#/]$/, '')}` : `${isBare ? 'declared' : 'described'} ${stemOf(iri)}`,
  ];
  const kind = scene.kindOf(node);
  if (!kind || scene.isDeprecated(node)) return traits;
  traits.push(`all ${kind}`);
  if (kind === 'concept' && scene.isPlaced(node)) traits.push('placed concept');
  const languages = languagesOf(scene.labels(node));
  if (languages.size === 0) return traits;
  if (DEFINITIONS.some((predicate) => scene.values(node, predicate).length > 0)) traits.push(`defined ${kind}`);
  return [...traits, `labelled ${kind}`, ...[...languages].filter(Boolean).map((language) => `${kind} ${language}`)];
}

/** How many resources may be absent before a document is taken for an extract. */
const fewOf = (described: number): number => Math.max(3, Math.min(10, described), described / 10);

interface NormValues {
  readonly own: readonly string[];
  /** The own namespaces of which the document holds all, or nearly. In an extract, links lead out by design. */
  readonly whole: readonly string[];
  /** The own namespaces whose absent resources are few enough to keep track of. */
  readonly tracked: readonly string[];
  readonly languages: Readonly<Partial<Record<ResourceKind, readonly string[]>>>;
  readonly defined: readonly ResourceKind[];
  readonly isFlatList: boolean;
  readonly hasClasses: boolean;
}

export class Norms {
  values: NormValues = {
    own: [],
    whole: [],
    tracked: [],
    languages: {},
    defined: [],
    isFlatList: false,
    hasClasses: false,
  };
  private readonly tally = new Map<string, Map<string, number>>();
  private readonly traits = new Map<TermId, string>();
  /** Nodes with the same traits share one string. */
  private readonly spellings = new Map<string, string>();
  private isStale = false;

  isOwn(iri: string): boolean {
    return this.values.own.includes(stemOf(iri));
  }

  survey(node: TermId, scene: RuleScene): void {
    const [before = '', after] = [this.traits.get(node), traitsOf(node, scene).join('\n')];
    if (before === after) return;
    this.count(before, -1);
    this.count(after, 1);
    if (!this.spellings.has(after)) this.spellings.set(after, after);
    this.traits.set(node, this.spellings.get(after) ?? after);
    this.isStale = true;
  }

  /** Reads the norms from the tally, and tells whether any has changed. */
  update(): boolean {
    if (!this.isStale) return false;
    this.isStale = false;
    const before = JSON.stringify(this.values);
    const own = this.ownNamespaces();
    const others = (kind: ResourceKind): number => this.of('labelled', kind) - 1;
    const usual = (kind: ResourceKind): string[] =>
      [...this.group(kind)]
        .flatMap(([language, count]) => (count >= Math.max(3, others(kind) * NEARLY_ALL) ? language : []))
        .sort();
    const concepts = this.of('all', 'concept');
    this.values = {
      own,
      whole: own.filter((stem) => this.of('absent', stem) <= fewOf(this.of('described', stem))),
      tracked: own.filter(
        (stem) => this.of('absent', stem) <= Math.max(MOST_TRACKED, fewOf(this.of('described', stem))),
      ),
      languages: Object.fromEntries(KINDS.map((kind) => [kind, usual(kind)])),
      defined: KINDS.filter((kind) => this.of('defined', kind) > Math.max(1, others(kind) / 2)),
      isFlatList: concepts >= 5 && this.of('placed', 'concept') < concepts / 10,
      hasClasses: this.of('all', 'class') > 0,
    };
    return JSON.stringify(this.values) !== before;
  }

  private ownNamespaces(): string[] {
    const counts = [...this.group(this.group('described').size > 0 ? 'described' : 'declared')];
    const total = counts.reduce((sum, [, count]) => sum + count, 0);
    const large = counts.filter(([stem, count]) => count >= total * (WELL_KNOWN.has(stem) ? 0.6 : OWN_SHARE));
    const headed = [...this.group('header').keys()].flatMap((iri) => [`${iri}#`, `${iri}/`]);
    const used = headed.filter((stem) => this.of('described', stem) + this.of('declared', stem) > 0);
    return [...new Set([...large.map(([stem]) => stem), ...used])].sort();
  }

  private group(name: string): Map<string, number> {
    return this.tally.get(name) ?? new Map();
  }

  private of(group: string, member: string): number {
    return this.tally.get(group)?.get(member) ?? 0;
  }

  private count(traits: string, by: number): void {
    for (const trait of traits ? traits.split('\n') : []) {
      const [name, member] = trait.split(' ');
      const group = this.group(name);
      this.tally.set(name, group.set(member, (group.get(member) ?? 0) + by));
      if (group.get(member) === 0) group.delete(member);
    }
  }
}
