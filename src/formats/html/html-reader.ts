import { Parser } from 'htmlparser2';
import { isIri, resolveIri } from '../../rdf/iri.ts';
import { isPrefixName } from '../../rdf/prefixes.ts';
import type { Quad } from '../../rdf/terms.ts';
import { describeError, Problem } from '../../task/problem.ts';
import { placeAfter, wholeLines } from '../decoding/decode.ts';
import { parseNoticingRepeats } from '../json/json-reader.ts';
import { MAX_NESTING, MAX_WHOLE_CHARACTERS, megabytes, tooDeep, tooLarge } from '../limits.ts';
import { OddTerms } from '../odd-terms.ts';
import type { FileReading, Findings } from '../reader.ts';
import { Extractors, escapeIri } from './html-extractors.ts';

type Attributes = Record<string, string>;

interface Script {
  readonly start: number;
  text: string;
}

function declarePrefixes(attributes: Attributes, reading: FileReading): void {
  const pairs = Array.from(attributes.prefix?.matchAll(/(\S+):\s+(\S+)/g) ?? [], ([, prefix, iri]) => [prefix, iri]);
  for (const name in attributes) if (name.startsWith('xmlns:')) pairs.push([name.slice(6), attributes[name]]);
  for (const [prefix, iri] of pairs) {
    if (isPrefixName(prefix) && isIri(iri)) reading.declarePrefix(prefix, iri);
  }
}

/** Reads the embedded JSON-LD. One broken script does not keep the rest of a page from opening; its problem is returned. */
async function readScripts(scripts: readonly Script[], page: string, reading: FileReading): Promise<Problem[]> {
  const { readJsonLd } = await import('../jsonld/jsonld-reader.ts');
  const { ContextProcessor } = await import('../jsonld/jsonld-context.ts');
  const contexts = new ContextProcessor(reading);
  const problems: Problem[] = [];
  for (const { start, text: written } of scripts) {
    // Old pages hide a script's text in a comment or a CDATA section.
    const text = written.replace(/^\s*(?:\/\/\s*)?(?:<!--|<!\[CDATA\[)|(?:\/\/\s*)?(?:-->|\]\]>)\s*$/g, (mark) =>
      mark.replace(/\S/g, ' '),
    );
    if (!text.trim()) continue;
    const quads: Quad[] = [];
    try {
      const placeBy: FileReading['placeBy'] = (lineOf) =>
        reading.placeBy((clue) => placeAfter(page.slice(0, start)).line + (lineOf(clue) ?? 1) - 1);
      const held = { ...reading, placeBy, emit: (quad: Quad) => quads.push(quad) };
      await readJsonLd(await parseNoticingRepeats(text, reading), text, held, contexts);
    } catch (error) {
      if (!(error instanceof Problem) || error.details.code === 'limit') throw error;
      const { line = 1, column = 1 } = error.details;
      const origin = placeAfter(page.slice(0, start));
      const place = { line: origin.line + line - 1, column: column + (line === 1 ? origin.column - 1 : 0) };
      problems.push(new Problem(error.message, { ...error.details, ...place }));
      quads.length = 0;
    }
    for (const quad of quads) reading.emit(quad);
  }
  return problems;
}

/** Reads the RDFa, the microdata and the JSON-LD scripts of a web page into one graph. */
export async function readHtml(reading: FileReading): Promise<Findings> {
  let count = 0;
  const emit = (quad: Quad): void => {
    count++;
    reading.emit(quad);
  };
  const extractors = new Extractors({ ...reading, emit });
  const scripts: Script[] = [];
  let script: Script | undefined;
  let declaredBase: string | undefined;
  let page = '';
  /** For each open element, where its content begins. */
  const starts: number[] = [];
  const html: Parser = new Parser(
    {
      onopentag(name, attributes) {
        if (starts.push(html.endIndex + 1) > MAX_NESTING) throw tooDeep(placeAfter(page.slice(0, html.startIndex)));
        declarePrefixes(attributes, reading);
        if (name === 'base' && attributes.href && !declaredBase) {
          declaredBase = resolveIri(escapeIri(attributes.href), reading.base);
          extractors.setBase(declaredBase);
        }
        if (name === 'script' && /^\s*application\/ld\+json/i.test(attributes.type ?? '')) {
          script = { start: html.endIndex + 1, text: '' };
          scripts.push(script);
        }
        extractors.open(name, attributes);
      },
      ontext(text) {
        if (script) script.text += text;
        extractors.text(text);
      },
      onclosetag() {
        const start = starts.pop();
        script = undefined;
        extractors.close(() => page.slice(start, html.startIndex));
      },
    },
    { recognizeSelfClosing: true },
  );

  function extracting(step: () => void): void {
    try {
      step();
    } catch (cause) {
      if (cause instanceof Problem) throw cause;
      const details = { code: 'syntax', ...placeAfter(page.slice(0, html.startIndex)) };
      throw new Problem(`The page’s RDFa or microdata cannot be read: ${describeError(cause)}`, details, { cause });
    }
  }

  // HTML reads every kind of line end as a line feed.
  for await (const piece of wholeLines(reading.chunks)) {
    const text = piece.replace(/\r\n?/g, '\n');
    page += text;
    if (page.length > MAX_WHOLE_CHARACTERS) throw tooLarge(`${megabytes(MAX_WHOLE_CHARACTERS)} for HTML`);
    extracting(() => html.write(text));
  }
  extracting(() => {
    html.end();
    extractors.end();
  });

  const iri: FileReading['iri'] = (reference, base) => reading.iri(escapeIri(reference), base);
  // The first edition passed over a script with an odd term.
  const terms = reading.has('oddTerms') ? reading : new OddTerms(true).reading;
  const inPage = { ...reading, ...terms, base: declaredBase ?? reading.base, emit, iri, datatype: iri };
  const problems = scripts.length > 0 ? await readScripts(scripts, page, inPage) : [];
  if (count === 0) {
    const title = /<title[^>]*>\s*([^<]{1,100}?)\s*</i.exec(page)?.[1];
    const message = `This is a web page${title ? ` (“${title}”)` : ''} with no RDFa, microdata or JSON-LD in it.`;
    throw (
      problems[0] ?? new Problem(message, { code: 'not-rdf', hint: 'A server may have sent it in place of the data.' })
    );
  }
  for (const problem of problems.slice(0, 3))
    reading.notice(`A JSON-LD script was passed over. ${describeError(problem)}`);
  return { format: 'html', declaredBase };
}
