import { RDF } from '../../rdf/namespaces.ts';
import { factory, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { Slicer } from '../../task/slicer.ts';
import { placeAfter } from '../decoding/decode.ts';
import type { Findings, JsonReading } from '../reader.ts';
import { ExactNumber, isObject, type Json, type JsonObject, offsetOf } from './json.ts';
import { lineAt, lineOfTerm } from './line-of-term.ts';
import { STRETCHED_FROM, StretchNotes } from './stretches.ts';

const SHAPE = 'RDF/JSON is { subject: { predicate: [ { "type": "uri", "value": … } ] } }.';
const invalid = (message: string): Problem => new Problem(message, { code: 'syntax', hint: SHAPE });

/** Whether the first value has RDF/JSON's shape, which JSON-LD, with its @ keys, never has by accident. */
export function isRdfJson(document: Json): boolean {
  if (!isObject(document) || '@context' in document) return false;
  for (const subject in document) {
    const values = isObject(document[subject]) ? Object.values(document[subject]) : [null];
    const first = values.flat(1)[0];
    if (first !== undefined) return isObject(first) && ('type' in first || 'value' in first);
  }
  return false;
}

/** `onQuad` hears of the keys and the index that lead to each triple. */
export async function readRdfJson(
  document: Json,
  text: string,
  reading: JsonReading,
  onQuad?: (quad: Quad, path: readonly [subject: string, predicate: string, index: number]) => void,
): Promise<Findings> {
  const resource = (name: string): Term =>
    name.startsWith('_:') ? reading.blanks.foreign(name.slice(2)) : reading.iri(name, reading.base);

  const passOver = (message: string): undefined =>
    void reading.odd(message, { hint: SHAPE, outcome: 'It gives no triple.' });

  function term({
    type: kind,
    value: written,
    lang,
    'xml:lang': language = lang,
    datatype,
  }: JsonObject): Term | undefined {
    if (written === undefined || written === null || Array.isArray(written) || isObject(written)) {
      return passOver('This object needs a “value” that is a string.');
    }
    const value = written instanceof ExactNumber ? written.text : String(written);
    const type = String(kind).trim().toLowerCase();
    if (type === 'uri') return resource(value);
    if (type === 'bnode') return reading.blanks.foreign(value.replace(/^_:/, ''));
    if (type !== 'literal' && type !== 'typed-literal') return passOver('“type” must be “uri”, “literal” or “bnode”.');
    if (language) return factory.literal(value, reading.language(String(language)));
    const isPlain = !datatype || datatype === `${RDF}langString`;
    return factory.literal(value, isPlain ? undefined : reading.datatype(String(datatype), reading.base));
  }

  if (!isObject(document)) throw invalid('The file is not a JSON object.');
  const slicer = new Slicer(reading.signal);
  const notes = text.length > STRETCHED_FROM && !onQuad ? new StretchNotes(reading.blanks) : undefined;
  let current = document;
  /** Where the key that is being read ends, at the latest. */
  let keyBefore: number | undefined;
  reading.placeBy((clue) =>
    keyBefore === undefined
      ? lineOfTerm(text, current, undefined, clue)
      : lineAt(text, text.lastIndexOf('"', keyBefore)),
  );
  try {
    for (const [name, properties] of Object.entries(document)) {
      if (!isObject(properties)) throw invalid(`The value of “${name}” must be an object.`);
      current = properties;
      keyBefore = offsetOf(properties);
      // A key with a quote in it is an odd IRI, and starts no stretch.
      if (!name.includes('"')) notes?.record(text.lastIndexOf('"', text.lastIndexOf('"', keyBefore) - 1));
      const subject = resource(name);
      for (const [iri, values] of Object.entries(properties)) {
        if (!Array.isArray(values) || !values.every(isObject)) throw invalid(`“${iri}” must hold a list of objects.`);
        keyBefore = offsetOf(values[0] ?? properties);
        const predicate = reading.iri(iri, reading.base);
        values.forEach((value, index) => {
          current = value;
          keyBefore = undefined;
          const object = term(value);
          if (!object) return;
          const quad = quadOf(subject, predicate, object);
          notes?.note(quad);
          onQuad?.(quad, [name, iri, index]);
          reading.emit(quad);
        });
      }
      if (slicer.due) await slicer.pause();
    }
  } catch (error) {
    if (!(error instanceof Problem) || error.details.code === 'limit') throw error;
    throw new Problem(error.message, { ...error.details, ...placeAfter(text.slice(0, offsetOf(current))) });
  }
  return { format: 'rdfjson', stretches: notes?.found() };
}
