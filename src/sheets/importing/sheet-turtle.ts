// A new document needs a file, to be kept, restored and saved like any other. Reading that file back would cost more
// than the whole import, so the text is written together with the quads that a reader would get from it, in the same
// order. That is simple only for flat records. A sheet with nested values goes through the usual writer and reader.
import type { KnownQuads } from '../../document/load.ts';
import { fitsLine, quote, STEP } from '../../formats/turtle/turtle-writer.ts';
import { writeRdf } from '../../formats/write.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { BARE_LITERALS, termText } from '../../rdf/term-text.ts';
import { type Quad, type Term, termFromKey, termKey } from '../../rdf/terms.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';

/** The key of a text with nothing to escape is its Turtle too. */
const PLAIN_TEXT = /^"[ !#-[\]-~\u00a0-\ud7ff]*"(?:@[a-z]+)?$/;
const CHUNK_CHARACTERS = 100_000;

const isFlat = ({ subject, object }: Quad): boolean =>
  subject.termType === 'NamedNode' && (object.termType === 'Literal' || object.termType === 'NamedNode');

/** Spells values as the usual writer does. A few datatypes serve a whole sheet, so each is looked at once. */
function speller(prefixes: Prefixes): (term: Term) => string {
  const kinds: { readonly ending: string; readonly suffix: string; readonly bare?: RegExp }[] = [];
  return (term) => {
    if (term.termType !== 'Literal') return termText(term, prefixes);
    const key = termKey(term);
    if (PLAIN_TEXT.test(key)) return key;
    let kind = kinds.find(({ ending }) => key.endsWith(ending));
    if (!kind) {
      const ending = key.slice(key.lastIndexOf('"'));
      const suffix = termText(termFromKey(`"${ending}`), prefixes).slice(2);
      kind = { ending, suffix, bare: BARE_LITERALS.get(term.datatype.value) };
      kinds.push(kind);
    }
    const text = key.slice(1, -kind.ending.length);
    return kind.bare?.test(text) ? text : quote(text) + kind.suffix;
  };
}

export async function sheetTurtle(
  quads: readonly Quad[],
  prefixes: Prefixes,
  options: TaskOptions = {},
): Promise<{ bytes: Blob; known?: KnownQuads }> {
  const declared = Object.entries(prefixes).map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> .\n`);
  if (declared.length === 0 || !quads.every(isFlat)) {
    return { bytes: await writeRdf(quads, 'turtle', { ...options, prefixes, total: quads.length }) };
  }
  const verbs = new Map([[RDF_TYPE, 'a']]);
  function verb(predicate: Term): string {
    if (!verbs.has(predicate.value)) verbs.set(predicate.value, termText(predicate, prefixes));
    return verbs.get(predicate.value) as string;
  }
  const spell = speller(prefixes);

  const slicer = new Slicer(options.signal);
  const head = new Blob(declared);
  const parts = [head];
  const ordered: Quad[] = [];
  let chunk = '';
  // UTF-8 cannot hold half a surrogate pair, so the file would say something else than the quads.
  let isExact = true;
  function flush(): void {
    isExact &&= chunk.isWellFormed();
    parts.push(new Blob([chunk]));
    chunk = '';
  }

  for (const own of groupBy(quads, ({ subject }) => termKey(subject)).values()) {
    let joint = `\n${termText(own[0].subject, prefixes)} `;
    for (const group of groupBy(own, ({ predicate }) => predicate.value).values()) {
      for (const quad of group) ordered.push(quad);
      const values = group.length > 1 ? [...new Set(group.map(({ object }) => spell(object)))] : undefined;
      const objects = values?.join(fitsLine(values) ? ', ' : `,\n${STEP}${STEP}`) ?? spell(group[0].object);
      chunk += `${joint}${verb(group[0].predicate)} ${objects}`;
      joint = ` ;\n${STEP}`;
    }
    chunk += ' .\n';
    if (chunk.length < CHUNK_CHARACTERS) continue;
    flush();
    if (!slicer.due) continue;
    options.onProgress?.({ label: 'Writing Turtle', done: ordered.length, total: quads.length });
    await slicer.pause();
  }
  flush();
  return { bytes: new Blob(parts, { type: 'text/turtle' }), known: isExact ? { head, quads: ordered } : undefined };
}
