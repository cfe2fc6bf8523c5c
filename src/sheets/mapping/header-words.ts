// What the usual headers mean, where a vocabulary's own name for the property is not the word that people write.
import { DC, DCTERMS, FOAF, RDFS, SCHEMA, SKOS } from '../../rdf/namespaces.ts';
import { expandName } from '../../rdf/prefixes.ts';

const PREFIXES = { dc: DC, dcterms: DCTERMS, foaf: FOAF, rdfs: RDFS, schema: SCHEMA, skos: SKOS };

/** The words, and the properties that they may mean. The first is for a new document; any that is in use wins. */
const MEANINGS: readonly (readonly [words: string, properties: string])[] = [
  ['title titel titre titulo titolo', 'schema:name dcterms:title dc:title rdfs:label skos:prefLabel'],
  ['name fullname label nom nombre naam nome', 'schema:name foaf:name skos:prefLabel rdfs:label dcterms:title'],
  ['term concept preflabel preferredlabel preferredterm heading descriptor', 'skos:prefLabel rdfs:label'],
  ['altlabel altlabels synonym synonyms usedfor uf othernames alias aliases', 'skos:altLabel schema:alternateName'],
  [
    'id identifier no nr number key code ref reference notation accession accessionnumber accessionno inventory inventorynumber objectnumber objectid nummer numero',
    'schema:identifier dcterms:identifier dc:identifier skos:notation',
  ],
  [
    'artist artists creator creators maker painter photographer kunstler artiste',
    'schema:creator dcterms:creator dc:creator foaf:maker',
  ],
  ['author authors writer autor auteur', 'schema:author dcterms:creator dc:creator schema:creator'],
  [
    'place places city location ort lieu lugar',
    'schema:location schema:locationCreated dcterms:spatial schema:contentLocation',
  ],
  [
    'year date created jahr annee datum fecha',
    'schema:dateCreated dcterms:created dcterms:date dc:date schema:datePublished',
  ],
  ['published issued publicationdate publicationyear', 'schema:datePublished dcterms:issued'],
  ['born birth dateofbirth birthyear yearofbirth', 'schema:birthDate'],
  ['died death dateofdeath deathyear yearofdeath', 'schema:deathDate'],
  [
    'description summary beschreibung',
    'schema:description dcterms:description dc:description skos:definition rdfs:comment',
  ],
  ['note notes comment comments remarks', 'rdfs:comment skos:note'],
  ['subject subjects topic topics tags', 'schema:about dcterms:subject dc:subject'],
  ['parent parentid broader broaderterm bt', 'skos:broader rdfs:subClassOf dcterms:isPartOf schema:isPartOf'],
  ['partof', 'schema:isPartOf dcterms:isPartOf'],
  ['related relatedterm relatedterms rt', 'skos:related rdfs:seeAlso'],
  ['medium', 'schema:artMedium dcterms:medium'],
  ['language lang', 'schema:inLanguage dcterms:language dc:language'],
  ['pages', 'schema:numberOfPages'],
  ['lat', 'schema:latitude'],
  ['lon lng long', 'schema:longitude'],
  ['website homepage link', 'schema:url foaf:homepage'],
  ['phone', 'schema:telephone'],
];

/** Lower-case letters and digits alone, so that “Date of birth” meets dateOfBirth. */
export const wordKey = (text: string): string =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export function meaningsOf(word: string): string[] {
  const [, names] = MEANINGS.find(([words]) => words.split(' ').includes(wordKey(word))) ?? [];
  return names?.split(' ').map((name) => expandName(name, PREFIXES) ?? name) ?? [];
}

export const isKeyWord = (word: string): boolean =>
  meaningsOf(word)[0] === `${SCHEMA}identifier` || /(?:[ _]id|[a-z]I[Dd]|[ _]ID)$/.test(word);

const languageNames = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

/** Parts “Title (de)”, “title@de” or “title_de” into the word and the language. */
export function splitLanguage(header: string): { word: string; language?: string } {
  const [, word, mark, language] = /^(.+?) ?(@|[_([])([a-z]{2}(?:-[A-Z]{2})?)[)\]]?$/i.exec(header) ?? [];
  const isLanguage =
    language &&
    (mark === '@' ||
      (languageNames.of(language) && !/^(?:id|no|nr|to|mm|ml|kg|km|ft|lb|in|cm|ha|ms)$/i.test(language)));
  return isLanguage ? { word, language: language.slice(0, 2).toLowerCase() + language.slice(2) } : { word: header };
}

/** The type that a set of properties suggests. The first that fits wins. */
export const TELLING_PROPERTIES: readonly (readonly [RegExp, string])[] = [
  [/skos\/core#(?:prefLabel|broader|definition|scopeNote)$/, `${SKOS}Concept`],
  [/\/isbn$/, `${SCHEMA}Book`],
  [/\/(?:creator|author|publisher|datePublished|artMedium|title)$/, `${SCHEMA}CreativeWork`],
  [/\/(?:birthDate|deathDate|givenName|familyName)$/, `${SCHEMA}Person`],
  [/\/latitude$/, `${SCHEMA}Place`],
];
