import type { ActiveContext, ContextProcessor } from '../../formats/jsonld/jsonld-context.ts';
import { INITIAL_CONTEXT } from '../../formats/jsonld/jsonld-context.ts';
import type {
  BlankRole,
  EntryScope,
  JsonLdObserver,
  JsonPath,
  NodeScope,
  StatementKind,
} from '../../formats/jsonld/jsonld-observer.ts';
import { JsonLdWalk } from '../../formats/jsonld/jsonld-walk.ts';
import { append } from '../../rdf/group-by.ts';
import { type BlankNode, factory, type Quad, quadKey, type Term, termKey } from '../../rdf/terms.ts';
import type { JsonNode } from '../json/json-node.ts';
import type { JsonText } from '../json/json-text.ts';

/** An object that stands for a resource. */
export interface NodeSite extends NodeScope {
  readonly at: JsonNode;
  readonly entries: EntrySite[];
  /** Those that get their subject from it, or their object if they are reversed. */
  readonly statements: StatementSite[];
}

/** A property of a node, with all its values. */
export interface EntrySite extends EntryScope {
  readonly at: JsonNode;
  readonly key: string;
  readonly owner: NodeSite;
  readonly statements: StatementSite[];
}

export interface ListSite {
  readonly at: JsonNode;
  readonly items: JsonNode;
  readonly context: ActiveContext;
  readonly entry: EntrySite;
  /** The triple that leads to the list, and those of its cells. */
  link?: StatementSite;
  readonly statements: StatementSite[];
}

export interface StatementSite {
  readonly at: JsonNode;
  readonly quad: Quad;
  readonly key: string;
  readonly kind: StatementKind;
  readonly entry?: EntrySite;
  readonly owner?: NodeSite;
}

export interface ShelfSite {
  readonly at: JsonNode;
  readonly graph: Term;
  readonly context: ActiveContext;
}

/** The names of the unlabelled blank nodes that each value causes. They last from one survey to the next. */
export type BlankBearers = WeakMap<JsonNode, Partial<Record<BlankRole, string>>>;

/** What one walk of the tree finds, and where. */
export class Survey implements JsonLdObserver {
  readonly statements: StatementSite[] = [];
  readonly nodes = new Map<JsonNode, NodeSite>();
  readonly entries = new Map<JsonNode, EntrySite>();
  readonly lists = new Map<JsonNode, ListSite>();
  readonly shelves: ShelfSite[] = [];
  readonly unlabelled = new Map<string, { at: JsonNode; role: BlankRole }>();
  private readonly bySubject = new Map<string, NodeSite[]>();

  private constructor(
    private readonly json: JsonText,
    private readonly bearers: BlankBearers,
  ) {}

  static async of(json: JsonText, contexts: ContextProcessor, bearers: BlankBearers): Promise<Survey> {
    const observer = new Survey(json, bearers);
    json.labels.startWalk();
    await new JsonLdWalk(json.reading, contexts, { observer }).read(json.root.value, INITIAL_CONTEXT);
    return observer;
  }

  sitesOf(subject: Term): readonly NodeSite[] {
    return this.bySubject.get(termKey(subject)) ?? [];
  }

  blank(path: JsonPath, role: BlankRole): BlankNode {
    const { root, labels } = this.json;
    const at = root.at(path);
    const names = this.bearers.get(at) ?? {};
    const name = names[role] ?? labels.fresh().value;
    this.bearers.set(at, { ...names, [role]: name });
    this.unlabelled.set(name, { at, role });
    labels.met.push(name);
    return factory.blankNode(name);
  }

  node(path: JsonPath, scope: NodeScope): void {
    const site = { ...scope, at: this.json.root.at(path), entries: [], statements: [] };
    this.nodes.set(site.at, site);
    append(this.bySubject, termKey(site.subject), site);
  }

  entry(path: JsonPath, scope: EntryScope): void {
    const at = this.json.root.at(path);
    const owner = nearest(at.parent, this.nodes);
    if (!owner) return;
    const site = { ...scope, at, key: at.key ?? '', owner, statements: [] };
    this.entries.set(at, site);
    owner.entries.push(site);
  }

  shelf(path: JsonPath, graph: Term, context: ActiveContext): void {
    this.shelves.push({ at: this.json.root.at(path), graph, context });
  }

  list(path: JsonPath, items: JsonPath, context: ActiveContext): void {
    const { root } = this.json;
    const at = root.at(path);
    const entry = nearest(at, this.entries);
    if (entry) this.lists.set(at, { at, items: root.at(items), context, entry, statements: [] });
  }

  statement(path: JsonPath, quad: Quad, kind: StatementKind): void {
    const at = this.json.root.at(path);
    const entry = kind === 'value' ? nearest(at, this.entries) : undefined;
    const owner = kind === 'type' ? nearest(at, this.nodes) : entry?.owner;
    const site = { at, quad, key: quadKey(quad), kind, entry, owner };
    this.statements.push(site);
    entry?.statements.push(site);
    owner?.statements.push(site);
    const list = this.lists.get(at);
    // A list's link comes before its cells; one that is an item of another list is linked by that one's cell.
    const isLink = list && !list.link;
    if (isLink) list.link = site;
    if (kind === 'first' || kind === 'rest') nearest(isLink ? at.parent : at, this.lists)?.statements.push(site);
  }
}

export function nearest<Site>(node: JsonNode | undefined, sites: ReadonlyMap<JsonNode, Site>): Site | undefined {
  const found = node?.closest((around) => sites.has(around));
  return found && sites.get(found);
}
