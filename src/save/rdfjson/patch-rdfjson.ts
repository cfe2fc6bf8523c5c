import type { JsonObject } from '../../formats/json/json.ts';
import { readRdfJson } from '../../formats/json/rdfjson-reader.ts';
import { relativeIri } from '../../formats/relative-iri.ts';
import { append } from '../../rdf/group-by.ts';
import { hasScheme } from '../../rdf/iri.ts';
import { RDF_TYPE, XSD_STRING } from '../../rdf/namespaces.ts';
import { type Quad, quadKey, type Term, termKey, writtenLanguage } from '../../rdf/terms.ts';
import type { PatchJob } from '../job.ts';
import { JsonNode } from '../json/json-node.ts';
import { type JsonText, patchJson } from '../json/json-text.ts';
import { sortedPlaces } from '../sorted.ts';
import type { Patch } from '../splice.ts';

/** Each triple of the tree, with the object that gives its value. */
export async function valuesIn({ root, reading, labels }: JsonText): Promise<Map<JsonNode, Quad>> {
  const values = new Map<JsonNode, Quad>();
  labels.startWalk();
  await readRdfJson(root.value, '', reading, (quad, path) => values.set(root.at(path), quad));
  return values;
}

class RdfJsonEdit {
  /** By subject, and by subject and predicate. */
  private readonly holders = new Map<string, JsonNode>();
  private readonly sample: JsonNode | undefined;
  private readonly languageKey: string;

  constructor(
    private readonly job: PatchJob,
    private readonly json: JsonText,
    private readonly values: ReadonlyMap<JsonNode, Quad>,
  ) {
    [this.sample] = values.keys();
    this.languageKey = json.excerpt.text.includes('"xml:lang"') ? 'xml:lang' : 'lang';
  }

  run(): void {
    const { fates } = this.job;
    this.renameKeys('subject', (value) => value.parent?.parent);
    this.renameKeys('predicate', (value) => value.parent);
    const waiting = new Map(fates.incoming.map((quad) => [quadKey(quad), quad]));
    const emptied = new Set<JsonNode>();
    for (const [value, quad] of this.values) {
      const [list, next] = [value.parent as JsonNode, fates.of(quad)];
      const record = list.parent as JsonNode;
      const subject = this.renamed.get(record) ?? quad.subject;
      const predicate = this.renamed.get(list) ?? quad.predicate;
      this.holders.set(termKey(subject), record).set(`${termKey(subject)} ${predicate.value}`, list);
      if (next?.subject.equals(subject) && next.predicate.equals(predicate)) {
        if (next !== quad) waiting.delete(quadKey(next));
        if (termKey(next.object) !== termKey(quad.object)) value.assign(this.spelt(next.object, value));
      } else {
        value.remove();
        emptied.add(list);
      }
    }
    for (const quad of waiting.values()) this.add(quad);
    for (const list of emptied) {
      const record = list.parent;
      if (list.children.length === 0) list.remove();
      if (record?.children.length === 0) record.remove();
    }
  }

  private readonly renamed = new Map<JsonNode, Term>();

  /** A key changes if all the triples under it that stay take the same new term. */
  private renameKeys(position: 'subject' | 'predicate', holderOf: (value: JsonNode) => JsonNode | undefined): void {
    const terms = new Map<JsonNode, Term[]>();
    const changed = new Set<JsonNode>();
    for (const [value, quad] of this.values) {
      const [holder, next] = [holderOf(value) as JsonNode, this.job.fates.of(quad)];
      if (next) append(terms, holder, next[position]);
      if (next && !next[position].equals(quad[position])) changed.add(holder);
    }
    for (const holder of changed) {
      const [term, ...others] = terms.get(holder) ?? [];
      const key = this.name(term, holder.key);
      if (others.some((other) => !other.equals(term)) || holder.parent?.child(key)) continue;
      holder.rename(key);
      this.renamed.set(holder, term);
    }
  }

  /** An IRI is relative if the one that it replaces was, or if it is under a base that we made up. */
  private name({ termType, value }: Term, old: unknown = 'x:'): string {
    const { labels, reading } = this.json;
    if (termType === 'BlankNode') return labels.written(value);
    const wasRelative = typeof old === 'string' && !hasScheme(old) && !old.startsWith('_:');
    return (wasRelative || reading.base.startsWith('file:') ? relativeIri(value, reading.base) : undefined) ?? value;
  }

  private spelt(term: Term, old?: JsonNode): JsonObject {
    const was = (old?.value ?? {}) as JsonObject;
    const { lang: _lang, 'xml:lang': _xmlLang, datatype: _datatype, ...rest } = was;
    const kind = term.termType === 'Literal' ? 'literal' : term.termType === 'BlankNode' ? 'bnode' : 'uri';
    const type = String(was.type).toLowerCase().includes(kind) ? was.type : kind;
    const value =
      term.termType === 'Literal' ? term.value : this.name(term, was.type === 'uri' ? was.value : undefined);
    const isValueFirst = this.sample?.children[0]?.key === 'value';
    const object: JsonObject = Object.assign(isValueFirst ? { value } : {}, rest, { type, value });
    if (term.termType !== 'Literal') return object;
    if (term.language) object['lang' in was ? 'lang' : this.languageKey] = writtenLanguage(term);
    else if (term.datatype.value !== XSD_STRING || was.datatype === XSD_STRING)
      object.datatype = this.name(term.datatype);
    return object;
  }

  private readonly orders = new Map<JsonNode, boolean>();

  /** The member for this term, which is made if need be: in order if the keys are sorted, and a type first. */
  private member(holder: JsonNode, term: Term, slot: string, empty: JsonNode): JsonNode {
    const key = this.name(term);
    const known = this.holders.get(slot) ?? holder.child(key);
    if (known) return known;
    const { children } = holder;
    const placeOf =
      this.orders.get(holder) === false
        ? undefined
        : sortedPlaces(
            children.map((node) => node.key ?? ''),
            3,
          );
    this.orders.set(holder, placeOf !== undefined);
    empty.like = children.at(-1);
    return holder.insert(empty, key, placeOf?.(key) ?? (empty.isArray && key === RDF_TYPE ? 0 : undefined));
  }

  private add({ subject, predicate, object }: Quad): void {
    const record = this.member(this.json.root, subject, termKey(subject), new JsonNode({}));
    const list = this.member(record, predicate, `${termKey(subject)} ${predicate.value}`, new JsonNode([]));
    list.insert(new JsonNode(this.spelt(object))).like = this.sample;
  }
}

export function patchRdfJson(job: PatchJob): Promise<Patch> {
  return patchJson(job, async (json) => {
    const values = await valuesIn(json);
    const before = json.labels.met;
    new RdfJsonEdit(job, json, values).run();
    await valuesIn(json);
    return before;
  });
}
