// Small records in each service's own vocabulary. They are written for the tests, and are not copies of replies.

export const PREFIXES = `
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix schema: <http://schema.org/> .
@prefix wd: <http://www.wikidata.org/entity/> . @prefix wdt: <http://www.wikidata.org/prop/direct/> .
@prefix p: <http://www.wikidata.org/prop/> . @prefix ps: <http://www.wikidata.org/prop/statement/> .
@prefix psv: <http://www.wikidata.org/prop/statement/value/> . @prefix wikibase: <http://wikiba.se/ontology#> .
@prefix dbr: <http://dbpedia.org/resource/> . @prefix dbo: <http://dbpedia.org/ontology/> .
@prefix wgs: <http://www.w3.org/2003/01/geo/wgs84_pos#> . @prefix geo: <http://www.opengis.net/ont/geosparql#> .
@prefix gnd: <https://d-nb.info/gnd/> . @prefix gndo: <https://d-nb.info/standards/elementset/gnd#> .
`;

export const time = (date) => `"${date}T00:00:00Z"^^xsd:dateTime`;

/** A full statement of a date, as the dump flavor has it. A precision of 9 is a year, 10 a month and 11 a day. */
export const dated = (property, date, precision, rank = 'BestRank') =>
  `p:${property} [ a wikibase:${rank} ; ps:${property} ${time(date)} ; psv:${property} [ wikibase:timePrecision ${precision} ] ]`;

export const WIKIDATA = {
  Q4985: {
    labels: { mul: 'Herman Melville', ru: 'Герман Мелвилл' },
    descriptions: { en: 'American novelist', de: 'US-amerikanischer Schriftsteller' },
    facts: `wdt:P31 wd:Q5 ; wdt:P569 ${time('1819-08-01')} ; wdt:P19 wd:Q60 ; wdt:P106 wd:Q6625963 ;
      wdt:P20 <http://www.wikidata.org/.well-known/genid/0a1b> ; wdt:P214 "27068555" ; wdt:P646 "/m/03j0d"`,
    statements: dated('P569', '1819-08-01', 11),
  },
  Q727: {
    labels: { en: 'Amsterdam' },
    facts: 'wdt:P31 wd:Q515 ; wdt:P17 wd:Q55 ; wdt:P625 "Point(4.9 52.37)"^^geo:wktLiteral ; wdt:P1566 "2759794"',
  },
  Q219831: {
    labels: { en: 'The Night Watch', nl: 'De Nachtwacht' },
    facts: `wdt:P31 wd:Q3305213 ; wdt:P170 wd:Q5598 ; wdt:P571 ${time('1642-01-01')} ; wdt:P186 wd:Q296955`,
    statements: dated('P571', '1642-01-01', 9),
  },
  Q174596: {
    labels: { en: 'Moby-Dick' },
    facts: `wdt:P31 wd:Q7725634 ; wdt:P50 wd:Q4985 ; wdt:P577 ${time('1851-10-18')}`,
  },
  Q190804: {
    labels: { en: 'Rijksmuseum' },
    facts: `wdt:P31 wd:Q207694 ; wdt:P159 wd:Q727 ; wdt:P571 ${time('1800-01-01')} ; wdt:P856 <https://www.rijksmuseum.nl/>`,
    statements: dated('P571', '1800-01-01', 9),
  },
  Q102272: {
    labels: { en: 'Jan van Eyck' },
    facts: `wdt:P31 wd:Q5 ; wdt:P569 ${time('1390-01-01')} ; wdt:P570 ${time('1441-07-01')}`,
    statements: `${dated('P569', '1390-01-01', 9)} ; ${dated('P570', '1441-07-01', 10)}`,
  },
  Q60: { labels: { en: 'New York City', de: 'New York' } },
  Q55: { labels: { en: 'Netherlands' } },
  Q5598: { labels: { mul: 'Rembrandt' } },
  Q296955: { labels: { en: 'oil paint' } },
  Q3305213: { labels: { en: 'painting' } },
  Q6625963: { labels: { en: 'novelist', de: 'Romancier' } },
};

export const DBPEDIA = `
dbr:Herman_Melville a dbo:Person ; rdfs:label "Herman Melville"@en, "ハーマン・メルヴィル"@ja ;
  rdfs:comment "An American novelist."@en ; dbo:birthDate "1819-08-01"^^xsd:date ; dbo:birthPlace dbr:New_York_City ;
  owl:sameAs wd:Q4985, <http://fr.dbpedia.org/resource/Herman_Melville> ; dbo:wikiPageID 13623 .
dbr:New_York_City a dbo:Place, dbo:City ; rdfs:label "New York City"@en, "New York"@de ;
  wgs:lat "40.7128"^^xsd:float ; wgs:long "-74.006"^^xsd:float ; dbo:country dbr:United_States .`;

export const GEONAMES = [
  {
    geonameId: 2759794,
    name: 'Amsterdam',
    toponymName: 'Amsterdam',
    fcl: 'P',
    fcodeName: 'capital of a political entity',
    adminName1: 'North Holland',
    countryName: 'Netherlands',
    countryId: '2750405',
    population: 741636,
    lat: '52.37403',
    lng: '4.88969',
  },
  { geonameId: 2750405, name: 'Netherlands', fcl: 'A' },
];

export const AMSTERDAM_RDF = `<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:gn="http://www.geonames.org/ontology#"
    xmlns:wgs="http://www.w3.org/2003/01/geo/wgs84_pos#">
  <gn:Feature rdf:about="https://sws.geonames.org/2759794/">
    <gn:name>Amsterdam</gn:name>
    <gn:featureCode rdf:resource="https://www.geonames.org/ontology#P.PPLC"/>
    <wgs:lat>52.37403</wgs:lat>
    <wgs:long>4.88969</wgs:long>
    <gn:parentCountry rdf:resource="https://sws.geonames.org/2750405/"/>
  </gn:Feature>
</rdf:RDF>`;

export const GND = {
  118580604: {
    name: 'Melville, Herman',
    type: 'DifferentiatedPerson',
    facts: `gndo:preferredNameForThePerson "Melville, Herman" ; gndo:dateOfBirth "1819-08-01"^^xsd:date ;
      gndo:placeOfBirth gnd:4042011-5 ; gndo:professionOrOccupation gnd:0000000-0 ; gndo:gndIdentifier "118580604"`,
  },
  '4042011-5': {
    name: 'New York, NY',
    type: 'PlaceOrGeographicName',
    facts: 'gndo:preferredNameForThePlaceOrGeographicName "New York, NY"',
  },
};
