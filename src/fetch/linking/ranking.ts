// Candidates are ordered by how like the text their names are, and then by what speaks for and against them in the
// rows. The rows' facts can stop a match and can suggest one, but never make one: a row's country may be that of its
// artist and not of its place. Only the sole bearer of the very name, with nothing against it, is chosen unasked.
import type { Hit } from '../backends/backend.ts';
import { headingKey, isSameName, nameKey, nameWords, readHeading } from '../name-match.ts';
import type { CandidateTraits, NameKind, RowClues } from './clues.ts';
import { countryAtEnd, countryCode, countryName } from './countries.ts';

export interface LinkCandidate extends Hit {
  readonly traits: CandidateTraits;
  /** A reason not to choose it that is known beforehand. */
  readonly doubt?: string;
}

export interface WeighedCandidate<Candidate extends LinkCandidate> {
  readonly candidate: Candidate;
  /** The place of the first list that has it. */
  readonly list: number;
  /** `same`: it bears the very name. `alike`: it may be meant by it. `other`: a search gave it, and no more. */
  readonly likeness: 'same' | 'alike' | 'other';
  readonly pros: readonly string[];
  readonly cons: readonly string[];
}

export interface NameRanking<Candidate extends LinkCandidate> {
  readonly ranked: readonly WeighedCandidate<Candidate>[];
  /** Safe to link without asking. */
  readonly sure?: Candidate;
  /** The one namesake that the rows speak for. */
  readonly suggested?: Candidate;
}

export interface NameInUse {
  readonly text: string;
  readonly kind?: NameKind;
  readonly clues: RowClues;
}

/** Nobody is credited with a work at an earlier age. */
const YOUNGEST = 5;

const mentions = (text: string, phrase: string): boolean =>
  ` ${nameWords(text).join(' ')} `.includes(` ${nameWords(phrase).join(' ')} `);

/** A place is never written surname first, so what follows its comma says where it is. */
export function asHeading(text: string, kind: NameKind | undefined): string {
  return kind === 'place' && !text.includes('(') ? text.replace(/^([^,]+),\s*(\S.*)$/, '$1 ($2)') : text;
}

function likenessOf({ text, kind }: NameInUse, { label, traits }: LinkCandidate): 'same' | 'alike' | 'other' {
  const [{ name }, own] = [text, label].map((each) => readHeading(asHeading(each, kind)));
  const key = nameKey(name);
  if (nameKey(own.name) === key) return isSameName(name, own.name) ? 'same' : 'alike';
  const alias = traits.aliases.find((each) => headingKey(each) === key);
  if (alias === undefined) return 'other';
  // A surname alone is an alias of one famous bearer, and the name of many others.
  const isPart = mentions(label, name) || (kind !== 'place' && !key.includes(' '));
  return !isPart && isSameName(name, readHeading(alias).name) ? 'same' : 'alike';
}

function evidence({ text, kind, clues }: NameInUse, candidate: LinkCandidate): { pros: string[]; cons: string[] } {
  const { label, description = '', traits, doubt } = candidate;
  const { born, died, country } = traits;
  const heading = readHeading(asHeading(text, kind));
  const [pros, cons]: string[][] = [[], doubt ? [doubt] : []];
  const isSaid = (phrase: string): boolean => mentions(`${label} ${description}`, phrase);

  if (heading.born !== undefined && born !== undefined) {
    (Math.abs(heading.born - born) <= 1 ? pros : cons).push(`born in ${born}`);
  }
  if (kind === 'agent' && born !== undefined) {
    const years = [...clues.made, ...clues.dated];
    const early = years.find((year) => year < born + YOUNGEST);
    const late = clues.made.find((year) => year > (died ?? Number.POSITIVE_INFINITY));
    const within = years.find((year) => year <= (died ?? born + 100));
    if (early !== undefined) cons.push(`born too late for ${early}`);
    else if (late !== undefined) cons.push(`died before ${late}`);
    else if (within !== undefined) pros.push(`alive in ${within}`);
  }
  if (clues.country && country === clues.country) pros.push(`in ${countryName(country)}`);
  else if (clues.country && country && kind === 'place') cons.push(`not in ${countryName(clues.country)}`);
  const { qualifier } = heading;
  if (qualifier) {
    const fits = isSaid(qualifier) || (country !== undefined && country === countryCode(qualifier));
    if (fits) pros.push(qualifier);
    else cons.push(`nothing says “${qualifier}”`);
  }
  pros.push(...clues.phrases.filter((phrase) => mentions(description, phrase) && !mentions(label, phrase)).slice(0, 2));
  return { pros, cons };
}

/** `lists` are the answers of each source, the most trusted first. Namesakes count in the first list that has any. */
export function rankCandidates<Candidate extends LinkCandidate>(
  name: NameInUse,
  lists: readonly (readonly Candidate[])[],
): NameRanking<Candidate> {
  const byIri = new Map<string, WeighedCandidate<Candidate>>();
  lists.forEach((candidates, list) => {
    for (const candidate of candidates.filter(({ iri }) => !byIri.has(iri))) {
      byIri.set(candidate.iri, {
        candidate,
        list,
        likeness: likenessOf(name, candidate),
        ...evidence(name, candidate),
      });
    }
  });
  const ranked = [...byIri.values()].sort(
    (a, b) =>
      Number(a.likeness === 'other') - Number(b.likeness === 'other') ||
      a.cons.length - b.cons.length ||
      b.pros.length - a.pros.length ||
      Number(a.likeness === 'alike') - Number(b.likeness === 'alike'),
  );
  const named = ranked.filter(({ likeness, candidate }) => likeness !== 'other' && !candidate.doubt);
  const firstList = Math.min(...named.map(({ list }) => list));
  // A London in Canada does not bear the name "London, United Kingdom".
  const stated = name.kind === 'place' && countryAtEnd(readHeading(asHeading(name.text, name.kind)).qualifier ?? '');
  const isElsewhere = ({ candidate: { traits }, cons }: WeighedCandidate<Candidate>): boolean =>
    Boolean(stated && traits.country && traits.country !== stated) && cons.length > 0;
  const rivals = named.filter((each) => each.list === firstList && !isElsewhere(each));
  const [best, next] = rivals;
  if (!best || best.cons.length > 0) return { ranked };
  if (!next && best.likeness === 'same') return { ranked, sure: best.candidate };
  const isAhead = best.pros.length > 0 && (!next || next.cons.length > 0 || next.pros.length < best.pros.length);
  return { ranked, suggested: isAhead ? best.candidate : undefined };
}
