import { type FetchedGraph, linkedFrom, readReply, requestRdf } from '../../net/download.ts';
import type { HttpReply, RequestOptions } from '../../net/http.ts';
import { excerpt, fault } from '../../net/http-faults.ts';
import { doiOf, isKnownAddress, locate } from '../../net/known-addresses.ts';
import { FOAF, RDF_TYPE, SCHEMA } from '../../rdf/namespaces.ts';
import { factory, type Quad, type Term, termKey } from '../../rdf/terms.ts';
import { bySubject, descriptionOf, renamed } from '../../resources/description.ts';
import { hasCode } from '../../task/problem.ts';
import { redirectedTo, successorOf } from './replaced.ts';
import { withTrueDates } from './wikibase-dates.ts';

export interface Dereferenced {
  /** The resource's identifier, as its publisher spells it. */
  readonly iri: string;
  /** The identifier that was asked for, when its record has been merged into this one. */
  readonly replaces?: string;
  /** Where its description was found. */
  readonly address: string;
  /** Its own triples, with its blank nodes and the labels of what it links to. Empty when the document has none. */
  readonly description: Quad[];
  /** The whole document, with the resource under `iri`. */
  readonly document: FetchedGraph;
}

const RDF_MEDIA_TYPE = /turtle|rdf\+xml|ld\+json|n-triples|n-quads|trig|\/n3/i;
const TOPIC = new Set([`${FOAF}primaryTopic`, `${SCHEMA}mainEntity`, 'https://schema.org/mainEntity']);

/** A web page's link to its data, in a `Link` header or a `<link>` element. */
async function alternateOf(reply: HttpReply): Promise<string | undefined> {
  if (!reply.headers.get('Content-Type')?.includes('html')) return undefined;
  const fromHeader = linkedFrom(reply, 'alternate', RDF_MEDIA_TYPE) ?? linkedFrom(reply, 'describedby', RDF_MEDIA_TYPE);
  if (fromHeader) return fromHeader;
  for (const [tag] of (await reply.bytes.slice(0, 200_000).text()).matchAll(/<link\s[^<>]*>/gi)) {
    const attribute = (name: string): string =>
      new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i').exec(tag)?.slice(1).join('') ?? '';
    const href = attribute('href').replaceAll('&amp;', '&');
    const isData = /\b(alternate|meta|describedby)\b/i.test(attribute('rel')) && RDF_MEDIA_TYPE.test(attribute('type'));
    if (isData && href && URL.canParse(href, reply.url)) return new URL(href, reply.url).href;
  }
  return undefined;
}

/** Publishers are loose about the scheme, a final slash and percent-encoding, and a DOI has two hosts. */
const loosely = (iri: string): string =>
  doiOf(iri) ??
  (URL.canParse(iri) ? new URL(iri).href : iri)
    .replace(/%(2[1-2789ACac]|3[Aa])/g, decodeURIComponent)
    .replace(/^https?:|\/$/g, '');

/** The subject that stands for the resource: its IRI in some spelling, or else the one thing that the page is about. */
function findSubject(iri: string, { quads, source }: FetchedGraph): Term | undefined {
  const groups = bySubject(quads);
  const subjects = Array.from(groups.values(), ([first]) => first.subject);
  const named = (wanted: string): Term | undefined => {
    const spelling = loosely(wanted);
    return (
      groups.get(wanted)?.[0].subject ??
      subjects.find(({ termType, value }) => termType === 'NamedNode' && loosely(value) === spelling)
    );
  };
  const hash = iri.indexOf('#');
  if (hash >= 0) return named(iri) ?? named(source.base + iri.slice(hash));

  const found = named(iri) ?? named(source.base);
  const topic = quads.find(({ subject, predicate }) => TOPIC.has(predicate.value) && (!found || subject.equals(found)));
  if (topic && subjects.some((subject) => subject.equals(topic.object))) return topic.object;
  const isTyped = (subject: Term): boolean =>
    groups.get(termKey(subject))?.some(({ predicate }) => predicate.value === RDF_TYPE) ?? false;
  if (source.format !== 'html' || (found && isTyped(found))) return found;
  const linked = new Set(quads.map(({ object }) => object.value));
  const roots = subjects.filter((subject) => !linked.has(subject.value) && isTyped(subject));
  return roots.length === 1 ? roots[0] : found;
}

async function readWithAlternate(first: HttpReply, iri: string, options: RequestOptions): Promise<FetchedGraph> {
  const alternate = await alternateOf(first);
  if (!alternate) return readReply(first, options);
  try {
    return await readReply(await requestRdf(alternate, options), options);
  } catch (error) {
    options.signal?.throwIfAborted();
    const embedded = await readReply(first, options).catch((inner) => {
      throw hasCode(inner, 'bad-reply') ? error : inner;
    });
    if (!findSubject(iri, embedded)) throw error;
    return embedded;
  }
}

/**
 * The publisher's own spelling wins, unless a better one is known: documents lag behind a publisher's move to https, or
 * from dx.doi.org. A nameless node, or one named by the document's address, takes the identifier that was asked for.
 */
function nameOf({ termType, value }: Term, asked: string, address: string): string {
  if (termType !== 'NamedNode') return asked;
  if (loosely(value) === loosely(asked)) return isKnownAddress(asked) || doiOf(asked) ? asked : value;
  const isDocument = [address, address + (/#.*/.exec(asked)?.[0] ?? '')].map(loosely).includes(loosely(value));
  return isDocument ? asked : value;
}

/** Looks a resource up on the web. `address` overrides where to ask. */
export async function dereference(
  given: string,
  options: RequestOptions & { readonly address?: string } = {},
): Promise<Dereferenced> {
  const asked = locate(given).iri;
  const from = locate(options.address ?? given).address;
  const reply = await requestRdf(from, options);
  const document = await withTrueDates(await readWithAlternate(reply, asked, options), from, options);
  const address = document.source.base;
  if (document.quads.length === 0) {
    const said = excerpt(await reply.bytes.slice(0, 20_000).text());
    const message = `${new URL(address).host} answered with ${said ? `“${said}”, which holds` : 'an empty reply and'} no RDF.`;
    throw fault('bad-reply', message, 'Check the address, or look there for a link to the data.');
  }
  const subject = findSubject(asked, document);
  const successor = subject ? successorOf(subject.value, document.quads) : redirectedTo(asked, address, document.quads);
  if (successor) {
    return {
      iri: successor,
      replaces: asked,
      address,
      description: descriptionOf(successor, document.quads),
      document,
    };
  }
  if (!subject) return { iri: asked, address, description: [], document };
  const iri = nameOf(subject, asked, address);
  const quads = subject.value === iri ? document.quads : renamed(document.quads, subject, factory.namedNode(iri));
  return { iri, address, description: descriptionOf(iri, quads), document: { ...document, quads } };
}
