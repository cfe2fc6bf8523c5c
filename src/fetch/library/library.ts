import { Graph } from '../../document/graph.ts';
import { NO_ROW } from '../../document/row-table.ts';
import type { TermId } from '../../document/term-id.ts';
import { readRdf } from '../../formats/read.ts';
import { parseJson, type ReadSiteFile } from '../../net/site-file.ts';
import { append } from '../../rdf/group-by.ts';
import { mapBlankNodes } from '../../rdf/term-parts.ts';
import { factory, type Quad, quadOf, type Term, termFromKey } from '../../rdf/terms.ts';
import { describeFrom, pointsTo } from '../../resources/description.ts';
import type { EntityOrigin } from '../../search/request.ts';
import { type IndexOptions, SearchIndex } from '../../search/search-index.ts';
import { type OnProgress, Slicer, type TaskOptions } from '../../task/slicer.ts';
import { takingTurns } from '../../task/turns.ts';
import { entryIds, type LibraryEntry, readContent, readEntry, triplesOf } from './entries.ts';
import { manifestSchema, type StarterCollection } from './manifest.ts';

/** One named graph of the library. */
interface Part extends EntityOrigin {
  readonly name: Term;
  readonly source: string;
  readonly rows: number[];
  /** Whether it holds what a preset made of a fetched resource, or the triples that that was made from. */
  readonly role?: 'mapped' | 'raw';
}

export interface Holding {
  /** Everything that the library has on a resource. */
  readonly all: Quad[];
  /** The same, except that a fetched resource comes as its preset mapped it. */
  readonly mapped: Quad[];
  readonly source?: string;
}

const GRAPHS = 'urn:quadrille:library:';

export async function starterCollections(read: ReadSiteFile): Promise<StarterCollection[]> {
  return manifestSchema.parse(parseJson(await (await read('data/library.json')).text())).collections;
}

/** The starter data and the stored entries as one searchable graph. */
export class Library {
  readonly graph = new Graph();
  readonly index: SearchIndex;

  /** By starter collection or entry. */
  private readonly parts = new Map<string, Part[]>();
  private readonly partsByGraph = new Map<TermId, Part>();
  /** For each subject, the last part that describes it. */
  private readonly origins = new Map<TermId, Part>();
  private starterIds: Set<string> | undefined;
  private blankScopes = 0;
  private readonly inTurn = takingTurns();

  constructor(
    private readonly read: ReadSiteFile,
    options: IndexOptions = {},
  ) {
    this.index = new SearchIndex(this.graph, {
      ...options,
      name: 'library',
      namesakesTie: true,
      originOf: (id) => this.origins.get(id),
    });
  }

  /** Loads what is missing and drops what has been removed, here or in another tab. A cancelled call leaves it running. */
  sync({ signal, onProgress }: TaskOptions = {}): Promise<void> {
    const done = this.inTurn(async () => {
      this.starterIds ??= await this.loadStarter(onProgress);
      await this.loadEntries(this.starterIds, onProgress);
    });
    return new Promise((resolve, reject) => {
      done.then(resolve, reject);
      signal?.throwIfAborted();
      signal?.addEventListener('abort', () => reject(signal.reason), { once: true });
    });
  }

  holding(key: string, withIncoming: boolean = false): Holding {
    const { graph } = this;
    const resource = termFromKey(key);
    const quadsOf = (subject: Term, leaveOut?: Part['role']): Quad[] => {
      const rows = graph.rowsWith('subject', graph.terms.find(subject));
      const kept = rows.filter((row) => !leaveOut || this.partsByGraph.get(graph.rows.graphs[row])?.role !== leaveOut);
      return [...graph.quads(kept.length > 0 ? kept : rows)];
    };
    const linking = withIncoming ? graph.rowsWith('object', graph.terms.find(resource)) : [];
    const incoming = [...graph.quads(linking)].filter((quad) => pointsTo(resource, quad));
    return {
      all: describeFrom(resource, quadsOf, incoming),
      mapped: describeFrom(resource, (subject) => quadsOf(subject, 'raw'), incoming),
      source: this.sourceOf(resource),
    };
  }

  /** The source that says most about a resource. Another may hold no more than its label. */
  private sourceOf(resource: Term): string | undefined {
    const { graph } = this;
    const counts = new Map<TermId, number>();
    for (const row of graph.rowsWith('subject', graph.terms.find(resource))) {
      counts.set(graph.rows.graphs[row], (counts.get(graph.rows.graphs[row]) ?? 0) + 1);
    }
    const [fullest] = [...counts].sort((a, b) => b[1] - a[1]);
    return fullest && this.partsByGraph.get(fullest[0])?.source;
  }

  private addPart(id: string, graphName: string, about: Omit<Part, 'name' | 'rows'>): (quad: Quad) => void {
    const { graph } = this;
    const part: Part = { ...about, name: factory.namedNode(GRAPHS + graphName), rows: [] };
    append(this.parts, id, part);
    this.partsByGraph.set(graph.terms.intern(part.name), part);
    return ({ subject, predicate, object }) => {
      const row = graph.add(quadOf(subject, predicate, object, part.name));
      if (row === NO_ROW) return;
      part.rows.push(row);
      this.origins.set(graph.rows.subjects[row], part);
    };
  }

  private async drop(id: string): Promise<void> {
    const { graph, origins } = this;
    const slicer = new Slicer();
    const subjects = new Set<TermId>();
    for (const part of this.parts.get(id) ?? []) {
      for (const row of part.rows) {
        subjects.add(graph.rows.subjects[row]);
        graph.remove(row);
        if (row % 256 === 0 && slicer.due) await slicer.pause();
      }
      this.partsByGraph.delete(graph.terms.find(part.name));
    }
    this.parts.delete(id);
    for (const subject of subjects) {
      const row = graph.rowsWith('subject', subject).at(-1);
      const part = row === undefined ? undefined : this.partsByGraph.get(graph.rows.graphs[row]);
      if (part) origins.set(subject, part);
      else origins.delete(subject);
      if (slicer.due) await slicer.pause();
    }
  }

  private async loadStarter(onProgress: OnProgress | undefined): Promise<Set<string>> {
    const collections = await starterCollections(this.read);
    const files = await Promise.all(collections.map(({ file }) => this.read(`data/${file}`)));
    for (const [done, { id, file, homepage }] of collections.entries()) {
      onProgress?.({ label: 'Loading the offline library', done, total: collections.length });
      await this.drop(id);
      const add = this.addPart(id, id, { source: homepage, formats: ['Turtle'] });
      await readRdf({ bytes: files[done], name: file, base: homepage }, add);
    }
    return new Set(collections.map(({ id }) => id));
  }

  private async loadEntries(starterIds: ReadonlySet<string>, onProgress: OnProgress | undefined): Promise<void> {
    const stored = new Set(await entryIds());
    for (const id of [...this.parts.keys()]) if (!stored.has(id) && !starterIds.has(id)) await this.drop(id);
    const missing = await Promise.all([...stored].filter((id) => !this.parts.has(id)).map(readEntry));
    const entries = missing.filter((entry) => entry !== undefined).sort((a, b) => a.date - b.date);
    for (const [done, entry] of entries.entries()) {
      if (done % 20 === 0) onProgress?.({ label: 'Loading the offline library', done, total: entries.length });
      await this.loadEntry(entry);
    }
  }

  private async loadEntry({ id, kind, key, source, format, date }: LibraryEntry): Promise<void> {
    const content = await readContent(id);
    if (!content) return;
    const slicer = new Slicer();
    const scope = `e${++this.blankScopes}_`;
    const about = { source, formats: [format], date };
    const graphName = `${kind}:${encodeURIComponent(key)}`;
    const lists: [Uint32Array, (quad: Quad) => void][] = [];
    const isMapped = content.mapped.length > 0;
    if (isMapped) lists.push([content.mapped, this.addPart(id, `${graphName}:mapped`, { ...about, role: 'mapped' })]);
    lists.push([content.triples, this.addPart(id, graphName, { ...about, role: isMapped ? 'raw' : undefined })]);
    let count = 0;
    for (const [ids, add] of lists) {
      for (const quad of triplesOf(content, ids)) {
        add(mapBlankNodes(quad, ({ value }) => factory.blankNode(scope + value)));
        if (++count % 256 === 0 && slicer.due) await slicer.pause();
      }
    }
  }
}
