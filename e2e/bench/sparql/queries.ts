const query = (name, text) => ({ name, text: `PREFIX s: <http://schema.org/>\n${text}` });

const list = (length, item) => Array.from({ length }, (_, at) => item(at)).join(', ');
const artist = (name) => `<http://www.tate.org.uk/art/artists/${name}>`;
const BLAKE = artist('william-blake-39');
const PAINTINGS = '?w s:artform "painting"';
const PLACES = '?a s:gender "Female"; s:birthPlace ?n . ?b s:deathPlace ?m';
const retag = (from, to) => `DELETE { ?w ${from} ?k } INSERT { ?w ${to} ?k } WHERE { ${PAINTINGS}; ${from} ?k }`;

/** For the Tate collection. */
export const QUERIES = [
  query('Join', 'SELECT ?w ?n { ?w s:keywords "sea"; s:artform "painting"; s:creator ?a . ?a s:name ?n }'),
  query('GROUP BY', 'SELECT ?f (COUNT(*) AS ?n) { ?w s:artform ?f } GROUP BY ?f'),
  query('FILTER', 'SELECT * { ?w s:name ?n FILTER(CONTAINS(?n, "Storm")) }'),
  query(
    'Star',

    'SELECT * { ?w s:artform "sculpture"; s:name ?n; s:temporal ?t; s:artMedium ?m; s:creditText ?c }',
  ),
  query('Chain', 'SELECT * { ?w s:contributor ?a . ?a s:deathDate ?y . ?b s:birthDate ?y . ?b s:name ?n }'),
  query('OPTIONAL', 'SELECT * { ?w s:artform "painting"; s:name ?n OPTIONAL { ?w s:alternateName ?o } }'),
  query('ORDER BY with LIMIT', 'SELECT ?w ?n { ?w s:name ?n } ORDER BY DESC(?n) LIMIT 10'),
  query(
    'Property path',

    'SELECT ?x { ?a s:name "Thomas Girtin"; a s:Person; (^s:contributor/s:creator|^s:creator/s:contributor)+ ?x }',
  ),
  query(
    'IN, 1,000 strings',
    `SELECT ?w { ${PAINTINGS}; s:identifier ?i FILTER(?i IN (${list(1000, (at) => `"N0${1000 + at}"`)})) }`,
  ),
  query('IN, 100 IRIs', `SELECT ?w { ?w s:creator ?a FILTER(?a IN (${list(99, artist)}, ${BLAKE})) }`),
  query('Join by =', `SELECT * { ${PLACES} FILTER(?n = ?m) }`),
  query('Join by LCASE', `SELECT * { ${PLACES} FILTER(LCASE(?n) = LCASE(?m)) }`),
  query('CONSTRUCT', `CONSTRUCT { ?w s:about ?k } { ${PAINTINGS}; s:keywords ?k }`),
  query('REPLACE', 'SELECT ?w (REPLACE(?n, "[aeiou]", "_") AS ?r) { ?w s:name ?n }'),
  query('Self-join', 'SELECT ?a ?b { ?a s:birthDate ?y . ?b s:birthDate ?y FILTER(STR(?a) < STR(?b)) }'),
  query(
    'NOT EXISTS with a path',
    `SELECT ?a { ?a s:deathPlace "London, United Kingdom" FILTER NOT EXISTS { ${BLAKE} (^s:creator/s:contributor)* ?a } }`,
  ),
  // Oxigraph has no preview, so its runs go there and back by turns. It comes last, since it alters that store.
  {
    ...query('DELETE and INSERT', retag('s:keywords', 's:tag')),
    update: {
      back: query('', retag('s:tag', 's:keywords')).text,
      matches: query('', `SELECT * { ${PAINTINGS}; s:keywords ?k }`).text,
    },
  },
];
