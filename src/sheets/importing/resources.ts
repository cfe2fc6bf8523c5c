import { bestText } from '../../document/labels.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { append } from '../../rdf/group-by.ts';
import { isIri } from '../../rdf/iri.ts';
import { LABEL_PREDICATES, RDF_TYPE, SKOS } from '../../rdf/namespaces.ts';
import { TermParser } from '../../rdf/parse-term.ts';
import { isBlankLabel, type Prefixes } from '../../rdf/prefixes.ts';
import { mapBlankNodes } from '../../rdf/term-parts.ts';
import { factory, type NamedNode, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';
import { Problem } from '../../task/problem.ts';
import { iriNamed } from '../mapping/headers.ts';
import type { SheetMapping } from '../mapping/mapping.ts';
import { tidyText } from '../sheet.ts';
import type { SheetTarget } from '../target.ts';
import type { BoundColumn } from './bound-columns.ts';

export const nameKey = (text: string): string => tidyText(text).toLowerCase().replace(/\s+/g, ' ');

const NAMING = [...LABEL_PREDICATES, `${SKOS}altLabel`];
const TYPE = factory.namedNode(RDF_TYPE);

/** The document's resources by each of their names, those that have it as a main label first. */
export function resourcesByName({ graph }: SheetTarget): Map<string, TermId[]> {
  const found = new Map<string, TermId[]>();
  for (const iri of NAMING) {
    const predicate = graph.terms.find(factory.namedNode(iri));
    if (predicate === NO_TERM) continue;
    for (const text of graph.index.ids('pos', predicate)) {
      const key = nameKey(graph.terms.term(text).value);
      if (iri.endsWith('altLabel') && found.has(key)) continue;
      for (const subject of graph.index.subjects(predicate, text)) append(found, key, subject);
    }
  }
  return found;
}

/** Finds the resources that cells name, in the sheet or the document, and makes those that are in neither. */
export class SheetResources {
  /** What is said of the resources that were made for links. */
  readonly made: Quad[] = [];
  /** The sheet's own rows, by key and by label. */
  readonly rowsByKey = new Map<string, Term>();
  readonly rowsByName = new Map<string, Term[]>();
  /** The IRIs that keys have given or that were made, so that no name is given one of them. */
  readonly taken = new Set<string>();
  readonly mint: (label: string, type: string | undefined) => NamedNode;
  private readonly linked = new Map<string, { term: Term; doubt?: string }>();
  private readonly prefixes: Prefixes;
  private byName: Map<string, TermId[]> | undefined;

  constructor(
    private readonly target: SheetTarget,
    private readonly mapping: SheetMapping,
    private readonly blank: (label: string) => Term,
    private readonly note: (message: string) => void,
  ) {
    this.prefixes = { ...WELL_KNOWN_PREFIXES, ...mapping.prefixes, ...target.prefixes };
    this.mint = target.newMinter(mapping.namespace, this.taken);
  }

  /** The IRI, blank node or triple term that the text spells. */
  named(text: string): Term | undefined {
    if (text.startsWith('_:')) return isBlankLabel(text.slice(2)) ? this.blank(text.slice(2)) : undefined;
    if (!text.startsWith('<<')) {
      const iri = /^https?:\/\//.test(text) && isIri(text) ? text : iriNamed(text, this.prefixes);
      return iri ? factory.namedNode(iri) : undefined;
    }
    try {
      const triple = new TermParser(this.prefixes, 'file:///').parse(text, 'object') as Quad;
      return mapBlankNodes(triple, ({ value }) => factory.blankNode(this.blank(value).value));
    } catch (error) {
      if (error instanceof Problem) return undefined;
      throw error;
    }
  }

  /** The label that an export shows is among them, wherever that comes from, such as SKOS-XL. */
  namesOf(resource: Term): string[] {
    const { graph, languages } = this.target;
    const { terms, index } = graph;
    const subject = terms.find(resource);
    const ids = NAMING.flatMap((iri) => index.objects(subject, terms.find(factory.namedNode(iri))));
    return [bestText(graph, resource, languages) ?? [], ids.map((id) => terms.term(id).value)].flat().map(nameKey);
  }

  /** Those of the document that have this name, and are not known to be of another type. */
  inDocument(name: string, type: string | undefined): Term[] {
    const { terms, index, size } = this.target.graph;
    if (size === 0) return [];
    this.byName ??= resourcesByName(this.target);
    const all = [...new Set(this.byName.get(nameKey(name)))].sort((a, b) => a - b);
    const typesOf = (id: TermId): TermId[] => index.objects(id, terms.find(TYPE));
    const typed = type ? all.filter((id) => typesOf(id).some((own) => terms.key(own) === type)) : all;
    return (typed.length > 0 ? typed : all.filter((id) => typesOf(id).length === 0)).map((id) => terms.term(id));
  }

  link(name: string, column: BoundColumn): Term {
    const key = `${column.as} ${column.linkType} ${nameKey(name)}`;
    const found =
      (column.as === 'row' && this.rowsByKey.has(name) ? { term: this.rowsByKey.get(name) as Term } : undefined) ??
      this.linked.get(key) ??
      this.find(name, column);
    this.linked.set(key, found);
    if (found.doubt) this.note(found.doubt);
    return found.term;
  }

  private find(name: string, column: BoundColumn): { term: Term; doubt?: string } {
    const named = this.named(name);
    if (named) return { term: named };
    const isRow = column.as === 'row';
    const type = isRow ? this.mapping.type : column.linkType;
    let found = (isRow && this.rowsByName.get(nameKey(name))) || this.inDocument(name, type);
    if (found.length === 0 && !isRow && type)
      found = this.inDocument(name, undefined).filter((term) => this.target.isLinkedBy(column.predicate, term));
    if (found.length === 1) return { term: found[0] };
    if (found.length > 1) {
      const doubt = `${found.length} resources are called “${name}”, so it is kept as text. Write the IRI or the key of one.`;
      return { term: factory.literal(name), doubt };
    }
    const term = this.mint(name, type);
    if (type) this.made.push(quadOf(term, TYPE, factory.namedNode(type)));
    const { predicate, language } = this.target.labelling(type);
    this.made.push(quadOf(term, factory.namedNode(predicate), factory.literal(name, column.language ?? language)));
    return { term, doubt: isRow ? `No row is called “${name}”, so a resource is made for it.` : undefined };
  }
}
