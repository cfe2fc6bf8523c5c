/** Numbers the blank nodes afresh in each reply, as most stores do. */
function relabel(bindings) {
  const labels = new Map();
  for (const term of bindings.flatMap(Object.values).filter(({ type }) => type === 'bnode')) {
    if (!labels.has(term.value)) labels.set(term.value, `b${labels.size}`);
    term.value = labels.get(term.value);
  }
}

/** An Oxigraph store's `[status, type, body]` for a protocol request. `rowCap` cuts rows off without a word. */
export function answerSparql(store, fields, rowCap = Number.POSITIVE_INFINITY) {
  try {
    if (fields.has('update')) {
      store.update(fields.get('update'));
      return [204, 'text/plain'];
    }
    const query = fields.get('query');
    if (/^(CONSTRUCT|DESCRIBE)/m.test(query)) {
      return [200, 'text/turtle', store.query(query, { results_format: 'text/turtle' })];
    }
    const json = JSON.parse(store.query(query, { results_format: 'json' }));
    if (json.results) {
      json.results.bindings = json.results.bindings.slice(0, rowCap);
      relabel(json.results.bindings);
    }
    return [200, 'application/sparql-results+json', JSON.stringify(json)];
  } catch (error) {
    return [400, 'text/plain', error.message];
  }
}
