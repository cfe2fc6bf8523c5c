import { Problem } from '../../task/problem.ts';
import { MAX_WHOLE_CHARACTERS, megabytes, tooLarge } from '../limits.ts';
import type { FileReading, Findings } from '../reader.ts';
import { isObject, type Json, parseJson } from './json.ts';
import { isRdfJson, readRdfJson } from './rdfjson-reader.ts';

export function parseNoticingRepeats(text: string, { signal, notice, strict, format }: FileReading): Promise<Json> {
  let isTold = false;
  return parseJson(text, {
    signal,
    takesRecords: !strict && format !== 'html',
    onRepeatedKey(key) {
      if (!isTold) notice(`An object repeats the key “${key.slice(0, 60)}”; JSON keeps only the last value of a key.`);
      isTold = true;
    },
  });
}

/** Reads JSON-LD or RDF/JSON, whichever the JSON turns out to be. */
export async function readJson(reading: FileReading): Promise<Findings> {
  let text = '';
  for await (const chunk of reading.chunks) {
    text += chunk;
    if (text.length > MAX_WHOLE_CHARACTERS) throw tooLarge(`${megabytes(MAX_WHOLE_CHARACTERS)} for JSON`);
  }
  const document = await parseNoticingRepeats(text, reading);
  const isEmpty = isObject(document) && Object.keys(document).length === 0;
  const isAsClaimed = reading.strict || isEmpty;
  if (isAsClaimed ? reading.format === 'rdfjson' : isRdfJson(document)) return readRdfJson(document, text, reading);

  if (isObject(document) && isObject(document.head) && ('results' in document || 'boolean' in document)) {
    throw new Problem('This is a table of SPARQL results, not RDF.', {
      code: 'not-rdf',
      hint: 'Use a CONSTRUCT query.',
    });
  }
  const { readJsonLd } = await import('../jsonld/jsonld-reader.ts');
  let hasTriples = false;
  const emit: FileReading['emit'] = (quad) => {
    hasTriples = true;
    reading.emit(quad);
  };
  const findings = await readJsonLd(document, text, { ...reading, emit });
  if (hasTriples || !findings.droppedKeys || /"@\w+"\s*:/.test(text)) return findings;
  const hint = 'To make it JSON-LD, add an "@context" that gives its keys IRIs.';
  throw new Problem(`This is plain JSON: keys such as “${findings.droppedKeys[0]}” are not IRIs.`, {
    code: 'not-rdf',
    hint,
    line: 1,
    column: 1,
  });
}
