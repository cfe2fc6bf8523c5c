const query = (name, isJoin, text) => ({ name, isJoin, text: `PREFIX s: <http://schema.org/>\n${text}` });

/** For the Tate collection. */
export const QUERIES = [
  query('Join', true, 'SELECT ?w ?n { ?w s:keywords "sea"; s:artform "painting"; s:creator ?a . ?a s:name ?n }'),
  query('GROUP BY', false, 'SELECT ?f (COUNT(*) AS ?n) { ?w s:artform ?f } GROUP BY ?f'),
  query('FILTER', false, 'SELECT * { ?w s:name ?n FILTER(CONTAINS(?n, "Storm")) }'),
  query(
    'Star',
    true,
    'SELECT * { ?w s:artform "sculpture"; s:name ?n; s:temporal ?t; s:artMedium ?m; s:creditText ?c }',
  ),
  query('Chain', true, 'SELECT * { ?w s:contributor ?a . ?a s:deathDate ?y . ?b s:birthDate ?y . ?b s:name ?n }'),
  query('OPTIONAL', true, 'SELECT * { ?w s:artform "painting"; s:name ?n OPTIONAL { ?w s:alternateName ?o } }'),
  query('ORDER BY with LIMIT', false, 'SELECT ?w ?n { ?w s:name ?n } ORDER BY DESC(?n) LIMIT 10'),
  query(
    'Property path',
    false,
    'SELECT ?x { ?a s:name "Thomas Girtin"; a s:Person; (^s:contributor/s:creator|^s:creator/s:contributor)+ ?x }',
  ),
];
