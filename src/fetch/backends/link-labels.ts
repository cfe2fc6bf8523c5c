import { groupBy } from '../../rdf/group-by.ts';
import type { Quad } from '../../rdf/terms.ts';
import { hasCode } from '../../task/problem.ts';
import { successorOf } from '../dereferencing/replaced.ts';
import { languageOf } from '../languages.ts';
import { labelFact } from './hits.ts';

/** Each label costs a request. */
const MOST_LABELS = 24;
const LABELS_AT_ONCE = 3;

/** `Backend.labels` for a service that tells a name only as part of the whole record. `naming` has the best first. */
export async function labelsFromRecords(
  iris: readonly string[],
  naming: readonly string[],
  recordOf: (iri: string) => Promise<Quad[]>,
): Promise<Quad[]> {
  async function labelsOf(iri: string): Promise<Quad[]> {
    const quads = await recordOf(iri).catch((error: unknown) => {
      // A link to a record that is gone has no label.
      if (hasCode(error, 'http-404', 'http-410', 'no-record')) return [];
      throw error;
    });
    const about = successorOf(iri, quads) ?? iri;
    const own = quads.filter(({ subject, object }) => subject.value === about && object.termType === 'Literal');
    const ranked = naming.flatMap((name) => own.filter(({ predicate }) => predicate.value === name));
    const byLanguage = groupBy(ranked, ({ object }) => languageOf(object));
    return Array.from(byLanguage, ([language, [best]]) => labelFact(iri, best.object.value, language || undefined));
  }

  const asked = iris.slice(0, MOST_LABELS);
  const found: Quad[] = [];
  for (let start = 0; start < asked.length; start += LABELS_AT_ONCE) {
    found.push(...(await Promise.all(asked.slice(start, start + LABELS_AT_ONCE).map(labelsOf))).flat());
  }
  return found;
}
