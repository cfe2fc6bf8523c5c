import { readFileSync } from 'node:fs';
import { Parser } from 'n3';
import { isomorphic } from 'rdf-isomorphic';
import { describe, expect, it } from 'vitest';
import { corporaNote, corpusPath, hasCorpora } from '../../rdf/testing/corpora.ts';
import { read } from '../testing/read-text.ts';

const SITE = 'https://w3c.github.io/json-ld-api/tests/';
const file = (path) => readFileSync(corpusPath('w3c/json-ld', path), 'utf8');
const loadContext = async (url) => JSON.parse(file(url.slice(SITE.length)));

const KEEPS_DIRECTION = 'The suite is for RDF 1.1, and drops a text’s direction. RDF 1.2 holds it, so it is kept.';
const DEPARTURES = {
  '#tdi02': KEEPS_DIRECTION,
  '#tdi04': KEEPS_DIRECTION,
  '#tdi05': KEEPS_DIRECTION,
  '#tdi06': KEEPS_DIRECTION,
  '#tli12': 'A base that is no IRI is refused. The suite wants a list with a cell that holds nothing.',
  '#tli14': 'An item that is no IRI is left out, with a notice. The suite wants a cell that holds nothing.',
};

/** The others need JSON-LD 1.0, or an option that a file cannot set. */
const applies = ({ option = {} }) =>
  ![option.specVersion, option.processingMode].includes('json-ld-1.0') &&
  !(option.produceGeneralizedRdf || option.rdfDirection || option.expandContext);

async function faultOf({ '@type': type, input, expect: result, expectErrorCode, option }) {
  const base = option?.base ?? SITE + input;
  const outcome = await read(file(input), { base, format: 'jsonld' }, { loadContext }).catch((error) => error);
  if (type.includes('jld:NegativeEvaluationTest'))
    return outcome.name === 'Problem' && outcome.details.line ? undefined : `not refused for ${expectErrorCode}`;
  if (outcome instanceof Error) return outcome.message;
  const isRight = !result || isomorphic(outcome.quads, new Parser({ format: 'N-Quads' }).parse(file(result)));
  return isRight ? undefined : outcome.lines.join('\n');
}

describe.skipIf(!hasCorpora)(`the W3C suite of JSON-LD to RDF${corporaNote}`, () => {
  it('is read as it prescribes, but for the known departures', { timeout: 60_000 }, async () => {
    const tests = JSON.parse(file('toRdf-manifest.jsonld')).sequence.filter(applies);
    const failures = {};
    for (const test of tests) {
      const fault = await faultOf(test);
      if (fault) failures[test['@id']] = fault;
    }
    expect(tests).toHaveLength(443);
    expect(Object.keys(failures), JSON.stringify(failures, null, 1)).toEqual(Object.keys(DEPARTURES));
  });
});
