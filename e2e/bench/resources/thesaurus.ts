const BRANCHING = 12;

/** A made-up thesaurus in Turtle. Concept n is under concept (n - 1) / 12, and concept 0 heads the scheme. */
export function thesaurus(size) {
  const blocks = [
    '@prefix : <http://example.org/thesaurus/> .\n@prefix skos: <http://www.w3.org/2004/02/skos/core#> .',
    ':scheme a skos:ConceptScheme ;\n  skos:prefLabel "Made-up thesaurus"@en .',
  ];
  for (let at = 0; at < size; at++) {
    const place = at === 0 ? 'skos:topConceptOf :scheme' : `skos:broader :c${Math.floor((at - 1) / BRANCHING)}`;
    blocks.push(
      `:c${at} a skos:Concept ;\n  skos:prefLabel "Concept ${at}"@en, "Begriff ${at}"@de ;\n  skos:inScheme :scheme ;\n  ${place} .`,
    );
  }
  return `${blocks.join('\n\n')}\n`;
}
