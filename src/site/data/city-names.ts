import { append } from '../../rdf/group-by.ts';
import { wordsOf } from '../../search/analysis/words.ts';
import { type Synset, wordNetNouns } from './wordnet.ts';

export interface NamedCity {
  readonly name: string;
  /** An ISO code. */
  readonly country: string;
  readonly adminCode: string;
}

/** WordNet's file `noun.location`. */
const LOCATION_LEXICON = '15';
const SETTLEMENTS = new Set(['city', 'town', 'port', 'national capital', 'state capital', 'provincial capital']);
/** Where WordNet's name for a country is not today's. */
const COUNTRY_NAMES: Readonly<Record<string, string>> = {
  CD: 'Zaire',
  CG: 'French Congo',
  CI: 'Ivory Coast',
  CZ: 'Czech Republic',
  MM: 'Myanmar',
  TR: 'Turkey',
};
const GERMAN_SPEAKING = ['DE', 'AT', 'CH'];
const UMLAUTS: Readonly<Record<string, string>> = { ae: 'ä', oe: 'ö', ue: 'ü' };

const countries = new Intl.DisplayNames('en', { type: 'region' });
const keyOf = (name: string): string => wordsOf(name).join(' ').replace(/^st /, 'saint ');

/**
 * The other names that WordNet has for these cities, which come largest first. It has no coordinates, so an entry goes
 * to the largest city that has one of its names and lies in its country, or in its state of the United States.
 */
export function otherCityNames<City extends NamedCity>(cities: readonly City[]): Map<City, string[]> {
  const { synsets } = wordNetNouns();
  const synsetAt = (offset: string): Synset => synsets.get(offset) as Synset;
  const byName = new Map<string, City[]>();
  for (const city of cities) append(byName, keyOf(city.name), city);

  function regionsAround({ partOf }: Synset): Set<string> {
    const around = new Set(partOf);
    for (const offset of around) for (const larger of synsetAt(offset).partOf) around.add(larger);
    return new Set([...around].flatMap((offset) => synsetAt(offset).words.map(keyOf)));
  }

  const found = new Map<City, string[]>();
  for (const place of synsets.values()) {
    if (place.lexicon !== LOCATION_LEXICON || place.words.length < 2) continue;
    if (!place.instanceOf.some((kind) => SETTLEMENTS.has(synsetAt(kind).words[0]))) continue;
    const regions = regionsAround(place);
    const [city] = place.words
      .flatMap((word) => byName.get(keyOf(word)) ?? [])
      .filter(({ country, adminCode }) =>
        regions.has(keyOf(country === 'US' ? adminCode : (COUNTRY_NAMES[country] ?? countries.of(country) ?? ''))),
      )
      .sort((a, b) => cities.indexOf(a) - cities.indexOf(b));
    if (!city || found.has(city)) continue;
    // WordNet is in ASCII, so it writes München as Muenchen.
    const spelt = (word: string): string[] =>
      GERMAN_SPEAKING.includes(city.country) ? [word.replace(/[aou]e(?=.)/g, (pair) => UMLAUTS[pair]), word] : [word];
    // To WordNet, New Delhi is another name of Delhi.
    const isOther = (word: string): boolean =>
      wordsOf(word).join() !== wordsOf(city.name).join() &&
      !byName.get(keyOf(word))?.some((other) => other !== city && other.country === city.country);
    const names = place.words.filter((word) => !/\bcapital\b/.test(word)).flatMap(spelt);
    found.set(city, [...new Set(names)].filter(isOther));
  }
  return found;
}
