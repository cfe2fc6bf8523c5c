// Known-item queries, made of a collection's own labels by rule. The rules share no code with the search. A query's right
// answers are all the resources with the label that it was made from, in any case and, unless it is pasted, with any
// accents and punctuation. A query that is the very label of something else is left out, since that would be a right
// answer too.

const LABEL = /[/#](?:name|label|title|prefLabel)$/;
const ALIAS = /[/#](?:altLabel|alternateName)$/;
const MOST_LINKED = 30;
/** MiniSearch takes too long over the common words of longer labels. */
const MOST_WORDS = 8;

/** Each IRI subject with its literals, and how many triples point to it. */
export function resourcesOf(quads) {
  const resources = new Map();
  for (const { subject, predicate, object } of quads) {
    if (subject.termType !== 'NamedNode') continue;
    const id = subject.value;
    if (!resources.has(id)) resources.set(id, { id, labels: [], aliases: [], texts: [], links: 0, isPerson: false });
    const resource = resources.get(id);
    if (/#type$/.test(predicate.value) && /(Person|SoloArtist|Songwriter)$/.test(object.value))
      resource.isPerson = true;
    if (object.termType !== 'Literal') continue;
    const field = LABEL.test(predicate.value) ? 'labels' : ALIAS.test(predicate.value) ? 'aliases' : 'texts';
    resource[field].push(object.value);
    if (field === 'labels' && ['', 'en'].includes(object.language)) resource.english ??= object.value;
  }
  for (const { object } of quads) {
    if (object.termType === 'NamedNode' && resources.has(object.value)) resources.get(object.value).links++;
  }
  return [...resources.values()];
}

/** Numbers from 0 up to 1, by Park and Miller's generator. */
function randomNumbers(seed) {
  let state = (seed * 7919) % 2147483647 || 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

const wordsOf = (text) => text.match(/[\p{L}\p{N}\p{M}'’]+/gu) ?? [];
const typed = (text) => wordsOf(text).join(' ').toLowerCase();
const bare = (text) => typed(text).replaceAll('’', "'").normalize('NFD').replace(/\p{M}/gu, '');
const isShort = (label) => wordsOf(label).length <= 4;
const UMLAUTS = { ä: 'ae', ö: 'oe', ü: 'ue' };

function otherNumber(label) {
  const words = wordsOf(label.toLowerCase());
  const last = words.pop();
  if (!/^[a-z]{4,}$/.test(last) || /(ss|us|is|ing|ed|ly)$/.test(last)) return undefined;
  const singular = last.replace(/ies$/, 'y').replace(/(?<=ch|sh|x|ss)es$|s$/, '');
  const plural = /[^aeiou]y$/.test(last)
    ? `${last.slice(0, -1)}ies`
    : /(ch|sh|x)$/.test(last)
      ? `${last}es`
      : `${last}s`;
  return [...words, last.endsWith('s') ? singular : plural].join(' ');
}

/** One letter of the longest word is dropped, doubled, replaced, or swapped with the next. */
function withTypo(label, random) {
  const words = wordsOf(label.toLowerCase());
  const word = words.reduce((a, b) => (b.length > a.length ? b : a), '');
  if (!/^[a-z]{6,}$/.test(word)) return undefined;
  const at = 1 + Math.floor(random() * (word.length - 2));
  const [before, letter, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
  const other = String.fromCharCode(97 + Math.floor(random() * 26));
  const slips = [after, letter + letter + after, other + after, after[0] + letter + after.slice(1)];
  const slip = before + slips[Math.floor(random() * slips.length)];
  return slip === word ? undefined : words.with(words.indexOf(word), slip).join(' ');
}

function withInitials(label) {
  if (!/^(?:\p{Lu}\p{Ll}+ ){1,3}\p{Lu}\p{Ll}+$/u.test(label)) return undefined;
  return label.replace(/(\p{Lu})\p{Ll}+ /gu, '$1. ');
}

/** By kind, the query that a label gives, if any. */
const RULES = {
  'Whole name': (label) => typed(label),
  'The two rarest words of a long name': (label, _, { uses }) => {
    const words = [...new Set(wordsOf(label.toLowerCase()))];
    const rarest = words.toSorted((a, b) => uses.get(a) - uses.get(b)).slice(0, 2);
    return words.length > 3 && words.filter((word) => rarest.includes(word)).join(' ');
  },
  'Other name': (label, { aliases }) => aliases.includes(label) && typed(label),
  'Plural or singular': (label, { english, isPerson }) =>
    label === english && !isPerson && isShort(label) && otherNumber(label),
  'Dropped apostrophe': (label) => /\p{L}['’]\p{L}/u.test(label) && typed(label).replace(/['’]/g, ''),
  Initials: (label, { isPerson }) => isPerson && withInitials(label),
  'ü typed as ue': (label) => /[äöü]/.test(label) && typed(label).replace(/[äöü]/g, (letter) => UMLAUTS[letter]),
  Typo: (label, _, { random }) => isShort(label) && withTypo(label, random),
  'Pasted with its punctuation': (label) => /[?*:()[\]{}"!~^/+]/.test(label) && label,
};

/** The last word of the name, a bracketed addition aside. Of two that share it, the more linked is meant. */
function mostLinked(resources, labels) {
  const queries = new Map();
  for (const { id, english, links } of resources.toSorted((a, b) => b.links - a.links)) {
    const query = english && wordsOf(english.replace(/\s*\(.*\)$/, '').toLowerCase()).at(-1);
    if (!query || (labels.has(query) && typed(english) !== query)) continue;
    if (links > 0 && !queries.has(query)) queries.set(query, { query, answers: [id] });
  }
  return [...queries.values()];
}

/** By kind, up to `count` queries with their answers. `rounds` passes over that many thirties of the most linked. */
export function knownItems(resources, { seed, count, rounds = 0 }) {
  const random = randomNumbers(seed);
  const labels = new Set(resources.flatMap((resource) => resource.labels.map(typed)));
  const uses = new Map();
  for (const label of labels) for (const word of wordsOf(label)) uses.set(word, (uses.get(word) ?? 0) + 1);
  const famous = mostLinked(resources, labels).slice(rounds * MOST_LINKED, (rounds + 1) * MOST_LINKED);
  const kinds = { 'Most linked, by a short name': famous };
  for (const [kind, rule] of Object.entries(RULES)) {
    const bearers = new Map();
    for (const resource of resources) {
      for (const label of kind === 'Other name' ? resource.aliases : resource.labels) {
        const key = kind.startsWith('Pasted') ? label.toLowerCase() : bare(label);
        if (!bearers.has(key)) bearers.set(key, [label, []]);
        bearers.get(key)[1].push(resource);
      }
    }
    const shuffled = Array.from(bearers.values(), (entry) => [random(), entry]).sort((a, b) => a[0] - b[0]);
    kinds[kind] = [];
    for (const [, [label, named]] of shuffled) {
      const query =
        wordsOf(label).length > 0 && wordsOf(label).length <= MOST_WORDS && rule(label, named[0], { random, uses });
      if (!query || (labels.has(typed(query)) && (kind === 'Other name' || typed(query) !== typed(label)))) continue;
      if (kinds[kind].push({ query, answers: named.map(({ id }) => id) }) === count) break;
    }
  }
  return kinds;
}
