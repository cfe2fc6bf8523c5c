import type { Json } from '../../formats/json/json.ts';
import {
  type ActiveContext,
  type ContextProcessor,
  definitionOf,
  outerContext,
  type TermDefinition,
} from '../../formats/jsonld/jsonld-context.ts';
import { keywordOf } from '../../formats/jsonld/jsonld-rules.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { type Quad, quadKey, type Term, termKey } from '../../rdf/terms.ts';
import { Fates } from '../fates.ts';
import type { PatchJob } from '../job.ts';
import { JsonNode } from '../json/json-node.ts';
import type { JsonText } from '../json/json-text.ts';
import type { Goal, ListCell } from './goal.ts';
import type { JsonLdSpeller } from './speller.ts';
import type { BlankBearers, NodeSite, StatementSite, Survey } from './survey.ts';

/** What lasts through all the rounds of one patch. */
export interface JsonLdWork {
  readonly job: PatchJob;
  readonly json: JsonText;
  readonly contexts: ContextProcessor;
  readonly goal: Goal;
  readonly speller: JsonLdSpeller;
  readonly bearers: BlankBearers;
  /** Objects that have lost a triple, and go if they end up with none. */
  readonly bereft: Set<JsonNode>;
}

/** Where a value is to be written. */
export interface ValuePlace {
  /** The node whose property it is. */
  readonly holder: JsonNode;
  readonly graph: Term;
  readonly context: ActiveContext;
  readonly definition?: TermDefinition;
  /** A neighbour, or the value that is replaced. */
  readonly like?: JsonNode;
}

/** How the tree differs from the goal after one survey, and the means to write values into it. */
export class Round {
  readonly surplus: StatementSite[];
  /** A quad leaves this when it is written. */
  readonly missing: Map<string, Quad>;
  /** By subject, nested nodes that have lost their link and wait for another place. */
  readonly orphans = new Map<string, NodeSite[]>();
  /** Arrays and maps that have lost a value. */
  readonly thinned = new Set<JsonNode>();
  /** Whatever has, somewhere inside, a triple that stays in some form. */
  readonly holding = new Set<JsonNode>();
  /** Nodes that gain or lose a type which brings a context. Only the next survey knows what their keys mean. */
  readonly retyped = new Set<NodeSite>();
  /** The file is one node, and describes others where it mentions them. */
  readonly isNested: boolean;
  private readonly pairs: Fates;
  /** What was missing when the round began. */
  readonly absent: ReadonlyMap<string, Quad>;
  private readonly undescribed: ReadonlySet<string>;
  /** Blank nodes that have been written in this round. */
  private readonly taken = new Set<string>();

  constructor(
    readonly work: JsonLdWork,
    readonly survey: Survey,
  ) {
    const { quads } = work.goal;
    this.surplus = survey.statements.filter(({ key }) => !quads.has(key));
    this.missing = new Map(quads);
    for (const { key } of survey.statements) this.missing.delete(key);
    this.absent = new Map(this.missing);
    const surplus = [...new Map(this.surplus.map((site) => [site.key, site])).values()];
    const heirOf = ({ quad }: StatementSite): string => quadKey(work.job.fates.of(quad) ?? quad);
    const heirs = new Set(surplus.map(heirOf));
    this.pairs = new Fates({
      replaced: [],
      removed: surplus.filter((site) => !this.absent.has(heirOf(site))),
      added: [...this.absent].flatMap(([key, quad]) => (heirs.has(key) ? [] : { quad })),
    });
    this.undescribed = new Set(Array.from(this.absent.values(), ({ subject }) => termKey(subject)));
    this.isNested = survey.nodes.has(work.json.root) && survey.shelves.length === 1;
    for (const site of survey.statements) {
      let node = site.kind === 'key' ? site.at : site.at.parent;
      if (this.fateOf(site)) for (; node && !this.holding.has(node); node = node.parent) this.holding.add(node);
    }
  }

  /** The quad itself if it stays, the missing one that takes its place, or nothing. */
  fateOf({ quad, key }: StatementSite): Quad | undefined {
    if (this.work.goal.quads.has(key)) return quad;
    const isAbsent = (next?: Quad): boolean => next !== undefined && this.absent.has(quadKey(next));
    return [this.work.job.fates.of(quad), this.pairs.of(quad)].find(isAbsent);
  }

  isMissing(quad: Quad): boolean {
    return this.missing.has(quadKey(quad));
  }

  written(quad: Quad): void {
    this.missing.delete(quadKey(quad));
  }

  listFrom(head: Term, graph: Term): ListCell[] | undefined {
    return this.work.goal.listFrom(
      head,
      graph,
      (cell) => this.survey.sitesOf(cell).length > 0 || this.taken.has(cell.value),
    );
  }

  /** The entry of a node that stands for a keyword, also under `@nest`. */
  memberOf(node: JsonNode, keyword: string, context: ActiveContext): JsonNode | undefined {
    const all = (wanted: string): JsonNode[] =>
      node.children.filter(({ key = '' }) => keywordOf(context, key) === wanted);
    const nests = keyword === '@id' && !this.work.json.reading.has('nestedIds') ? [] : all('@nest');
    return (
      all(keyword).at(-1) ??
      nests
        .flatMap(({ items }) => items)
        .map((part) => this.memberOf(part, keyword, context))
        .find(Boolean)
    );
  }

  setId({ at, context }: Pick<NodeSite, 'at' | 'context'>, id: string): void {
    const member = this.memberOf(at, '@id', context);
    if (member) member.assign(id);
    else
      at.insert(
        new JsonNode(id),
        this.work.speller.keyword('@id', context),
        at.children[0]?.key === '@context' ? 1 : 0,
      );
  }

  /** A spelling that refers to the term. A node that has no label gets one. */
  name(term: Term, context: ActiveContext, vocab: boolean, like?: Json): string {
    const name = this.work.speller.name(term, context, vocab, like);
    if (term.termType !== 'BlankNode') return name;
    this.taken.add(term.value);
    const bearer = this.survey.unlabelled.get(term.value);
    const site = bearer?.role === 'node' && this.survey.nodes.get(bearer.at);
    if (site) this.setId(site, name);
    // A graph container has no place for a label, so that graph is written anew.
    if (bearer?.role === 'graph') this.takeOut(bearer.at);
    return name;
  }

  noteType(site: NodeSite, type: JsonNode): void {
    if (definitionOf(site.typeContext, String(type.value))?.['@context'] !== undefined) this.retyped.add(site);
  }

  takeOut(node: JsonNode): void {
    if (node.parent) this.thinned.add(node.parent);
    node.remove();
  }

  /** Keeps a nested node that is about to lose its place, if it still says something. */
  release(node: JsonNode): void {
    const site = this.survey.nodes.get(node);
    if (!site || site.isKeyed || !this.holding.has(node)) return;
    const key = termKey(site.subject);
    this.orphans.set(key, [...(this.orphans.get(key) ?? []), site]);
  }

  /** An object for a node that no triple leads to, or only the one that is being written. */
  unlabelledNode(term: Term, graph: Term, links: 0 | 1): JsonNode | undefined {
    const isFree = this.survey.sitesOf(term).length === 0 && !this.taken.has(term.value);
    if (!isFree || !this.work.goal.needsNoLabel(term, graph, links)) return undefined;
    this.taken.add(term.value);
    const node = new JsonNode({});
    this.work.bearers.set(node, { node: term.value });
    return node;
  }

  /** A list's items. `reuse` offers the value that is there already. */
  items(cells: readonly ListCell[], place: ValuePlace, reuse?: (cell: ListCell) => JsonNode | undefined): JsonNode[] {
    for (const { first } of cells) this.taken.add(first.subject.value);
    return cells.map((cell) => {
      const node = reuse?.(cell) ?? this.value(cell.first.object, place);
      this.work.bearers.set(node, { ...this.work.bearers.get(node), cell: cell.first.subject.value });
      this.written(cell.first);
      this.written(cell.rest);
      return node;
    });
  }

  /** A new nested node starts out empty: the next survey finds the context in force inside it. */
  value(term: Term, place: ValuePlace): JsonNode {
    const { graph, context, definition, like } = place;
    const { speller } = this.work;
    if (term.termType === 'Quad') throw new Error('JSON-LD has no standard way to write a triple term.');
    const fresh = (json: Json): JsonNode => Object.assign(new JsonNode(json), { like });
    if (term.termType === 'Literal') {
      const isText = like && !this.survey.nodes.has(like) && !this.survey.lists.has(like);
      return fresh(speller.literal(term, context, definition, isText ? like.value : undefined));
    }
    const cells = term.termType === 'BlankNode' || term.value === `${RDF}nil` ? this.listFrom(term, graph) : undefined;
    if (cells)
      return JsonNode.of({
        [speller.keyword('@list', context)]: JsonNode.of(this.items(cells, { ...place, like: undefined })),
      });

    const waiting = this.orphans.get(termKey(term)) ?? [];
    // Inside a node that has no place itself, an orphan could come to hold its own holder.
    const isPlaced = place.holder.closest((node) => node === this.work.json.root) !== undefined;
    const fits = (site: NodeSite): boolean =>
      site.graph.equals(graph) && site.around === outerContext(context) && !site.at.parent && isPlaced;
    const adopted = waiting.findIndex(fits);
    if (adopted >= 0) return waiting.splice(adopted, 1)[0].at;
    const unlabelled = this.unlabelledNode(term, graph, 1);
    if (unlabelled) return Object.assign(unlabelled, { like });
    if (!speller.canSpell(term, context)) return fresh({ '@context': null, '@id': term.value });

    const type = definition?.['@type'];
    const willNest =
      this.isNested &&
      this.undescribed.has(termKey(term)) &&
      !this.survey.sitesOf(term).some(({ statements }) => statements.length > 0);
    const likeId = like?.isObject ? this.memberOf(like, '@id', context) : undefined;
    const isBare = (type === '@id' || type === '@vocab') && !willNest && !(likeId && like?.children.length === 1);
    if (isBare) return fresh(this.name(term, context, type === '@vocab', like?.value));
    return fresh({ [likeId?.key ?? speller.keyword('@id', context)]: this.name(term, context, false, likeId?.value) });
  }
}
