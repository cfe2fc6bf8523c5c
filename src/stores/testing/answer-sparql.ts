/** Numbers the blank nodes afresh in each reply, as most stores do. */
function relabel(bindings) {
  const labels = new Map();
  for (const term of bindings.flatMap(Object.values).filter(({ type }) => type === 'bnode')) {
    if (!labels.has(term.value)) labels.set(term.value, `b${labels.size}`);
    term.value = labels.get(term.value);
  }
}

/** As Virtuoso does it: a CONSTRUCT stops one triple past the cap, and a DESCRIBE one resource past it. */
function capped(triples, form, rowCap) {
  if (form === 'CONSTRUCT') return triples.slice(0, rowCap + 1);
  const subjects = [...new Set(triples.map(({ subject }) => subject.value))].slice(0, rowCap + 1);
  return triples.filter(({ subject }) => subjects.includes(subject.value));
}

/** An Oxigraph store's `[status, type, body]` for a protocol request. `rowCap` cuts rows off without a word. */
export function answerSparql(store, fields, rowCap = Number.POSITIVE_INFINITY, isUnion = false) {
  try {
    if (fields.has('update')) {
      store.update(fields.get('update'));
      return [204, 'text/plain'];
    }
    const query = fields.get('query');
    const form = /(?<=^|> )(?:CONSTRUCT|DESCRIBE)/m.exec(query)?.[0];
    if (form) {
      const lines = capped(store.query(query), form, rowCap).map((triple) => `${triple} .\n`);
      return [200, 'text/turtle', lines.join('')];
    }
    const json = JSON.parse(store.query(query, { results_format: 'json', use_default_graph_as_union: isUnion }));
    if (json.results) {
      json.results.bindings = json.results.bindings.slice(0, rowCap);
      relabel(json.results.bindings);
    }
    return [200, 'application/sparql-results+json', JSON.stringify(json)];
  } catch (error) {
    return [400, 'text/plain', error.message];
  }
}
