import { ITS, isXmlName, splitForXml, XML, XMLNS } from '../../formats/rdfxml/xml-text.ts';
import { relativeIri } from '../../formats/relative-iri.ts';
import { RDF } from '../../rdf/namespaces.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';
import type { PatchJob } from '../job.ts';
import type { PrefixEdits } from '../prefix-edits.ts';
import { sortedPlaces } from '../sorted.ts';
import type { XmlEdits } from './edits.ts';
import { namespacesAt } from './outline.ts';
import { spellXml, type XmlAlphabet } from './spell-text.ts';
import type { XmlElement } from './tree.ts';

type Declaration = readonly [prefix: string, namespace: string];

const attributeFor = (prefix: string): string => (prefix ? `xmlns:${prefix}` : 'xmlns');
const hostOf = (element: XmlElement): XmlElement => (element.parent?.role ? hostOf(element.parent) : element);
const fits = (iri: string, namespace: string): boolean =>
  namespace !== '' && iri.startsWith(namespace) && isXmlName(iri.slice(namespace.length));

/** Files sort their declarations by prefix, or like Protégé by its length first. */
const SORT_KEYS: readonly ((name: string) => string)[] = [
  (name) => name,
  (name) => String(name.length).padStart(3, '0') + name,
];

/**
 * The namespaces of the saved text. XML cannot write a name in full, so one that no prefix fits gets a declaration on
 * its rdf:RDF. The declarations of an envelope are never changed.
 */
export class XmlNames {
  /** By host, the declarations that it gains. */
  private readonly gained = new Map<XmlElement, Map<string, string>>();
  private readonly scopes = new Map<XmlElement, Prefixes>();

  constructor(
    private readonly job: PatchJob,
    private readonly prefixEdits: PrefixEdits,
    private readonly edits: XmlEdits,
    private readonly alphabet: XmlAlphabet,
    firstHost: XmlElement,
  ) {
    const declared = this.at(firstHost);
    for (const entry of [...prefixEdits.added, ...prefixEdits.changed.values()]) {
      if (entry && declared[entry[0]] !== entry[1]) this.gain(firstHost, entry);
    }
  }

  /** The namespaces in force in an element. */
  at(element: XmlElement): Prefixes {
    let scope = this.scopes.get(element);
    if (scope) return scope;
    const own = Object.entries(element.tag.ns).flatMap((entry) => {
      const edited = this.edited(entry);
      return edited ? [edited] : [];
    });
    const { parent } = element;
    const outer = parent?.role
      ? this.at(parent)
      : { ...namespacesAt(parent), ...Object.fromEntries(this.gained.get(element) ?? []) };
    scope = own.length > 0 ? { ...outer, ...Object.fromEntries(own) } : outer;
    this.scopes.set(element, scope);
    return scope;
  }

  /** A name that the namespaces in force allow, with the `preferred` prefix if that fits. */
  find(iri: string, element: XmlElement, isAttribute: boolean = false, preferred?: string): string | undefined {
    const fitting = Object.entries(this.at(element)).filter(
      ([prefix, namespace]) => (prefix || !isAttribute) && fits(iri, namespace),
    );
    const rank = ([prefix, namespace]: Declaration): number =>
      prefix === preferred ? Number.MAX_SAFE_INTEGER : namespace.length;
    const [best] = fitting.sort((a, b) => rank(b) - rank(a));
    return best && `${best[0]}${best[0] && ':'}${iri.slice(best[1].length)}`;
  }

  name(iri: string, element: XmlElement, isAttribute: boolean = false, preferred?: string): string {
    const found = this.find(iri, element, isAttribute, preferred);
    if (found) return found;
    const { prefixes, source } = this.job;
    const scope = this.at(element);
    const host = hostOf(element);
    const isFree = ([prefix, namespace]: Declaration): boolean =>
      prefix !== '' &&
      !Object.hasOwn(scope, prefix) &&
      !Object.hasOwn(this.at(host), prefix) &&
      (prefixes[prefix] ?? namespace) === namespace;
    const known = [prefixes, source.prefixes, WELL_KNOWN_PREFIXES].flatMap((some) => Object.entries(some));
    let declaration: Declaration | undefined = [...known, ['its', ITS] as const].find(
      (entry) => fits(iri, entry[1]) && isFree(entry),
    );
    for (let number = 1; !declaration || !isFree(declaration); number++)
      declaration = [`ns${number}`, splitForXml(iri) ?? RDF];
    this.gain(host, declaration);
    return `${declaration[0]}:${iri.slice(declaration[1].length)}`;
  }

  /** The name of `rdf:about` or one of its kind. */
  syntax(local: string, element: XmlElement): string {
    return this.name(RDF + local, element, true, 'rdf');
  }

  /** Follows the edits of prefixes in the names of an element that stays, and in its declarations unless it is a host. */
  respell(element: XmlElement): void {
    if (this.prefixEdits.changed.size === 0) return;
    const { tag } = element;
    const draft = this.edits.tag(element);
    const nameFor = (
      { name, prefix, uri, local }: Pick<typeof tag, 'name' | 'prefix' | 'uri' | 'local'>,
      isAttribute: boolean,
    ): string =>
      this.at(element)[prefix] === uri
        ? name
        : this.name(uri + local, element, isAttribute, this.prefixEdits.changed.get(prefix)?.[0]);
    draft.name = nameFor(tag, false);
    for (const attribute of draft.attributes) {
      const old = tag.attributes[attribute.name];
      if (old?.prefix && old.uri !== XML && old.uri !== XMLNS) attribute.name = nameFor(old, true);
    }
    if (element.parent?.role) this.editDeclarations(element);
  }

  /** Comes last, once every name has been asked for. */
  declare(host: XmlElement): void {
    const gained = new Map(this.gained.get(host));
    this.editDeclarations(host, gained);
    for (const [prefix, namespace] of gained) {
      const draft = this.edits.tag(host);
      const name = attributeFor(prefix);
      const others = draft.attributes.filter((attribute) => attribute.name.startsWith('xmlns:'));
      const places = SORT_KEYS.map((keyOf) =>
        sortedPlaces(
          others.map((other) => keyOf(other.name)),
          3,
        )?.(keyOf(name)),
      );
      const next = others[places.find((place) => place !== undefined) ?? others.length];
      const index = next
        ? draft.attributes.indexOf(next)
        : draft.attributes.findLastIndex((other) => other.name.startsWith('xmlns')) + 1;
      const relative = namespace.startsWith('file:') && relativeIri(namespace, host.scope.base);
      draft.add(name, (quote) => spellXml(relative || namespace, this.alphabet, quote), index);
    }
  }

  /** A removed declaration that is `needed` after all stays where it is. */
  private editDeclarations(element: XmlElement, needed?: Map<string, string>): void {
    for (const [prefix, namespace] of Object.entries(element.tag.ns)) {
      const edited = this.edited([prefix, namespace]);
      if (edited?.[0] === prefix && edited[1] === namespace) continue;
      if (!edited && needed?.get(prefix) === namespace && needed.delete(prefix)) continue;
      const draft = this.edits.tag(element);
      const attribute = draft.attribute(attributeFor(prefix));
      if (!edited || !attribute) draft.drop(attributeFor(prefix));
      else if (edited[1] === namespace) attribute.name = attributeFor(edited[0]);
      else attribute.raw = spellXml(edited[1], this.alphabet, attribute.quote);
    }
  }

  /** A file may declare a prefix again with another namespace, and only the first is the document's. */
  private edited(declaration: Declaration): Declaration | undefined {
    const [prefix, namespace] = declaration;
    const { changed } = this.prefixEdits;
    return changed.has(prefix) && this.job.source.prefixes[prefix] === namespace ? changed.get(prefix) : declaration;
  }

  private gain(host: XmlElement, [prefix, namespace]: Declaration): void {
    this.gained.set(host, (this.gained.get(host) ?? new Map<string, string>()).set(prefix, namespace));
    this.scopes.clear();
  }
}
