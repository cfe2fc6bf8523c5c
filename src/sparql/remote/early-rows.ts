import { JSONParser } from '@streamparser/json';
import { BlankNodeLabels } from '../../formats/blank-nodes.ts';
import { formatOfContentType } from '../../formats/format.ts';
import { TurtleParser } from '../../formats/turtle/turtle-parser.ts';
import type { RequestOptions } from '../../net/http.ts';
import type { Quad } from '../../rdf/terms.ts';
import { bindingsSchema, type Rows, readRows, variablesSchema } from '../../stores/protocol/sparql-results.ts';

type Watch = NonNullable<RequestOptions['watch']>;

/** Reading this much takes a few milliseconds. */
const PIECE_BYTES = 32_768;

/**
 * Reads a reply while it arrives, so that there are rows to show, and to keep if it never ends. It gives up at the first
 * thing that it cannot read: the reader of the whole reply knows more spellings, and is the one to report a fault.
 */
function watcher<T>(read: (bytes: Uint8Array) => T, take: (items: T) => Promise<void>): ReturnType<Watch> {
  let isLost = false;
  return async (chunk) => {
    for (let from = 0; from < chunk.length && !isLost; from += PIECE_BYTES) {
      let items: T;
      try {
        items = read(chunk.subarray(from, from + PIECE_BYTES));
      } catch {
        isLost = true;
        return;
      }
      await take(items);
    }
  };
}

/** For SPARQL results in JSON. */
export const earlyRows =
  (take: (rows: Rows) => Promise<void>): Watch =>
  () => {
    const parser = new JSONParser({ paths: ['$.head.vars', '$.results.bindings.*'], keepStack: false });
    const bindings: unknown[] = [];
    let variables: string[] | undefined;
    parser.onValue = ({ key, value }) => {
      if (key === 'vars') variables = variablesSchema.parse(value);
      else bindings.push(value);
    };
    return watcher(
      (bytes) => {
        parser.write(bytes);
        return variables && readRows(variables, bindingsSchema.parse(bindings.splice(0)));
      },
      async (rows) => rows && take(rows),
    );
  };

/** For Turtle and N-Triples. */
export const earlyTriples =
  (take: (quads: readonly Quad[]) => Promise<void>): Watch =>
  ({ url, headers }) => {
    const format = formatOfContentType(headers.get('Content-Type') ?? undefined);
    if (format !== 'turtle' && format !== 'ntriples') return undefined;
    const quads: Quad[] = [];
    const parser = new TurtleParser({
      format,
      strict: false,
      base: url,
      blanks: new BlankNodeLabels('early_'),
      emit: (quad) => quads.push(quad),
      declarePrefix() {},
    });
    const decoder = new TextDecoder('utf-8', { fatal: true });
    let openLine = '';
    return watcher((bytes) => {
      const text = decoder.decode(bytes, { stream: true });
      const end = text.lastIndexOf('\n') + 1;
      if (end > 0) parser.write(openLine + text.slice(0, end));
      openLine = end > 0 ? text.slice(end) : openLine + text;
      return quads.splice(0);
    }, take);
  };
