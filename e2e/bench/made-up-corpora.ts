// Stand-ins for the benchmark data, for those who do not have it: as many triples, the same predicates, a like skew of
// words and links, and the few names that the benchmarks' queries ask for. The same seed gives the same bytes.
const SCHEMA = 'http://schema.org/';
const TYPE = '<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>';
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const SYLLABLES = 'an bel cor da en fi gar ho il ker lo ma nor os pe ri sa ter u ven wa'.split(' ');

function maker(namespace) {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  /** Below `count`, with a few numbers very common and most rare, as words are. */
  const skewed = (count) => Math.floor((count + 1) ** random()) - 1;
  const wordOf = (number) =>
    [...(number + SYLLABLES.length).toString(SYLLABLES.length)]
      .map((digit) => SYLLABLES[Number.parseInt(digit, SYLLABLES.length)])
      .join('');
  const words = (count) => Array.from({ length: count }, () => wordOf(skewed(40_000))).join(' ');
  const lines = [];
  const describe = (subject, type, facts) => {
    lines.push(`${subject} ${TYPE} <${namespace}${type}> .\n`);
    for (const [predicate, values] of Object.entries(facts))
      for (const value of new Set([values].flat()))
        if (value) lines.push(`${subject} <${namespace}${predicate}> ${value} .\n`);
  };
  return {
    skewed,
    wordOf,
    words,
    describe,
    below: (count) => Math.floor(random() * count),
    chance: (share) => random() < share,
    name: (count) => words(count).replace(/\b\w/g, (letter) => letter.toUpperCase()),
    bytes: () => Buffer.concat(lines.map((line) => Buffer.from(line))),
  };
}

const KNOWN_ARTISTS = [
  ['joseph-mallord-william-turner-558', 'Joseph Mallord William Turner'],
  ['william-blake-39', 'William Blake'],
  ['thomas-girtin-211', 'Thomas Girtin'],
];
const ART_FORMS = ['on paper, unique', 'on paper, print', 'painting', 'sculpture', 'installation', 'relief', 'block'];

function collection() {
  const { skewed, wordOf, describe, below, chance, name, bytes } = maker(SCHEMA);
  const artist = (n) => `<http://www.tate.org.uk/art/artists/${KNOWN_ARTISTS[n]?.[0] ?? `${wordOf(n * 97)}-${n}`}>`;
  const year = (number) => `"${number}"^^<${XSD}gYear>`;
  const place = () => (chance(0.2) ? '"London, United Kingdom"' : `"${wordOf(skewed(1500))}, United Kingdom"`);
  const artists = 3536;
  for (let n = 0; n < artists; n++) {
    const born = 1750 + below(230);
    describe(artist(n), 'Person', {
      name: `"${KNOWN_ARTISTS[n]?.[1] ?? (n === artists - 1 ? 'A. Belloguet' : `${name(1)} ${wordOf(n * 97)}`)}"`,
      gender: chance(0.15) ? '"Female"' : '"Male"',
      birthDate: chance(0.98) && year(born),
      birthPlace: chance(0.86) && place(),
      deathDate: chance(0.63) && year(born + 30 + below(60)),
      deathPlace: chance(0.41) && place(),
    });
  }
  const keyword = () => (chance(0.008) ? '"sea"' : `"${wordOf(20 + skewed(16_000))}"`);
  for (let n = 0; n < 69_202; n++) {
    const title = `${chance(0.003) ? 'Storm ' : ''}${name(1 + below(7))}`;
    const [credit, series] = [skewed(3000), skewed(900)];
    const identifier = `N${String(n).padStart(5, '0')}`;
    describe(`<http://www.tate.org.uk/art/artworks/${title.slice(0, 40).replaceAll(' ', '-')}-${n}>`, 'VisualArtwork', {
      name: `"${title}"`,
      alternateName: chance(0.024) && `"${name(3)}"`,
      identifier: `"${identifier}"`,
      temporal: `"${1780 + below(230)}"`,
      creator: chance(0.974) && artist(chance(0.54) ? 0 : skewed(artists - 1)),
      contributor: chance(0.034) && artist(skewed(artists - 1)),
      artform: `"${ART_FORMS[chance(0.5) ? 0 : skewed(ART_FORMS.length)]}"`,
      artMedium: chance(0.91) && `"${wordOf(skewed(2000))} on paper"`,
      creditText: `"Presented by ${wordOf(credit * 13)} ${wordOf(credit)} through the fund of ${1850 + (credit % 160)}"`,
      isPartOf: chance(0.64) && `"${wordOf(series * 11)} and ${wordOf(series)} sketchbook"`,
      keywords: Array.from({ length: below(12) }, keyword),
    });
  }
  return bytes();
}

function music() {
  const namespace = 'http://example.org/music/';
  const { skewed, words, describe, below, chance, name, bytes } = maker(namespace);
  const [artists, albums, songs] = [1970, 1035, 3640];
  const thing = (n) => `<${namespace}item-${n}>`;
  const some = (most, pick) => Array.from({ length: below(most + 1) }, () => thing(pick()));
  const described = () => {
    const title = name(1 + below(3));
    return { name: `"${title}"`, description: `"${title} is ${words(20 + below(200))}."` };
  };
  for (let n = 0; n < artists; n++) describe(thing(n), 'SoloArtist', described());
  for (let n = 0; n < albums; n++)
    describe(thing(artists + n), 'Album', {
      ...described(),
      date: `"${1960 + below(58)}-0${1 + below(9)}-1${below(10)}"^^<${XSD}date>`,
      artist: thing(skewed(artists)),
      producer: some(5, () => skewed(artists)),
      track: some(7, () => artists + albums + below(songs)),
    });
  for (let n = 0; n < songs; n++)
    describe(thing(artists + albums + n), 'Song', {
      ...described(),
      length: chance(0.99) && `"${120 + below(300)}"^^<${XSD}integer>`,
      writer: some(4, () => skewed(artists)),
    });
  return bytes();
}

/** N-Triples in the shape of `large/<name>.nt.gz`. */
export const madeUpCorpus = (name) => ({ tate: collection, 'dbpedia-music': music })[name]();
