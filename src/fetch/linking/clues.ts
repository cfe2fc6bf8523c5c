// What is known of a name's bearer, from both sides: the rows that use the name, and a candidate's own facts.
import type { Graph } from '../../document/graph.ts';
import { bestText } from '../../document/labels.ts';
import { localName } from '../../rdf/prefixes.ts';
import type { Quad, Term } from '../../rdf/terms.ts';
import { isLabel } from '../../resources/description.ts';
import type { Hit } from '../backends/backend.ts';
import { readHeading } from '../name-match.ts';
import { countryAtEnd, countryCode } from './countries.ts';

/** What a predicate's values are, going by its name. */
export type NameKind = 'agent' | 'place' | 'concept';

const KINDS: readonly (readonly [NameKind, predicate: RegExp, type: RegExp])[] = [
  [
    'place',
    /place|location|spatial|coverage|based_near|city|town/i,
    /place|location|city|feature|spatial|town|country/i,
  ],
  [
    'agent',
    /creator|author|contributor|maker|artist|editor|translator|illustrator|director|composer|publisher|knows|attributed/i,
    /person|agent|organi[sz]ation|group|actor|artist|author|corporat/i,
  ],
  ['concept', /subject|about|theme|topic|genre|broader|narrower|related/i, /concept|term|topic|subject/i],
];

export const kindOfPredicate = (iri: string): NameKind | undefined =>
  KINDS.find(([, pattern]) => pattern.test(localName(iri)))?.[0];

export const isOfKind = (type: string, kind: NameKind | undefined): boolean =>
  KINDS.some(([each, , pattern]) => each === kind && pattern.test(localName(type)));

export interface RowClues {
  /** When the records were made, which needs their maker alive. */
  readonly made: readonly number[];
  /** When they were published or the like, which may be after a death. */
  readonly dated: readonly number[];
  /** An ISO code. */
  readonly country?: string;
  /** Their other short values, which a description may mention. */
  readonly phrases: readonly string[];
}

export interface CandidateTraits {
  readonly aliases: readonly string[];
  readonly born?: number;
  readonly died?: number;
  readonly country?: string;
}

const COUNTRY = /country|^(land|pays)$/i;
const MADE = /created|creation|produc|^year$/i;
const DATED = /^date$|issued|publi/i;
const ALIAS = /^(altLabel|alternateName|variantName)/;
const LONGEST_PHRASE = 40;

/** Catalogues write "c.1957–61", "[1819?]" and "exhibited 1806". */
const YEAR = /^[[?\s]*(?:(?:ca?|circa|about|around|um|vers|exhibited)\.?\s*)?(-?\d{3,4})(?!\d)/i;

const yearOf = (text: string | undefined): number | undefined => {
  const digits = YEAR.exec(text ?? '')?.[1];
  return digits === undefined ? undefined : Number(digits);
};

/** The clues in these resources' other facts. `beside` is the predicate that holds the name. */
export function rowClues(graph: Graph, subjects: readonly Term[], beside: Term): RowClues {
  const [made, dated, phrases] = [new Set<number>(), new Set<number>(), new Set<string>()];
  let country: string | undefined;
  for (const subject of subjects) {
    for (const quad of graph.quads(graph.rowsWith('subject', graph.terms.find(subject)))) {
      const { predicate, object } = quad;
      const text = object.termType === 'Literal' ? object.value : bestText(graph, object, ['en']);
      if (!text || predicate.equals(beside) || isLabel(quad)) continue;
      const [name, year] = [localName(predicate.value), yearOf(text)];
      const code = COUNTRY.test(name) ? countryCode(text) : undefined;
      if (code) country ??= code;
      else if (year !== undefined) (MADE.test(name) ? made : DATED.test(name) ? dated : undefined)?.add(year);
      else if (text.length <= LONGEST_PHRASE && /\p{L}{2}/u.test(text)) phrases.add(text);
    }
  }
  return { made: [...made], dated: [...dated], country, phrases: [...phrases] };
}

/** From its own triples where they are at hand, and otherwise from what a service says in its list of results. */
export function traitsOf({ label, description = '' }: Hit, facts: readonly Quad[] = []): CandidateTraits {
  const texts = (pattern: RegExp): string[] =>
    facts
      .filter(({ predicate, object }) => object.termType === 'Literal' && pattern.test(localName(predicate.value)))
      .map(({ object }) => object.value);
  const heading = readHeading(label);
  const [, from, to] = /(?:^|\(|, )(\d{4}) ?[-–] ?(\d{4})(?!\d| BC)/.exec(description) ?? [];
  return {
    aliases: [...texts(ALIAS), ...facts.filter(isLabel).map(({ object }) => object.value)],
    born: yearOf(texts(/^(birthDate|dateOfBirth)$/)[0]) ?? heading.born ?? yearOf(from),
    died: yearOf(texts(/^(deathDate|dateOfDeath)$/)[0]) ?? heading.died ?? yearOf(to),
    country: texts(COUNTRY).map(countryCode).find(Boolean) ?? countryAtEnd(heading.qualifier ?? description),
  };
}
