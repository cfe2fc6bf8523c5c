// Most of a large file is short lines such as <dc:title xml:lang="en">Harbour</dc:title>, with few distinct start tags.
// saxes reads the first of each. A later one with the same start tag means the same as long as no namespace has changed,
// so one pattern matches it, and saxes is moved past it. Whatever is less plain is left to saxes.
//
// That takes members which saxes does not publish. package.json pins it, and the test beside this guards an upgrade.

import { SaxesParser, type SaxesTagNS } from '@rubensworks/saxes';
import { Problem } from '../../task/problem.ts';
import { invalid } from './rdfxml-attributes.ts';
import { defineEntities } from './xml-entities.ts';

const PLAIN = String.raw`[^<>&\x00-\x1F\x7F-\x9F\u2028\uD800-\uDFFF\uFFFE\uFFFF]*`;
const LEAF = new RegExp(String.raw`(\r?\n)?[ \t]*(<([\w:.-]+)(?=[ />])${PLAIN}>)(?:(?<=/>)|(${PLAIN})</\3>)`, 'y');
const MOST_TAGS = 1000;

/** Takes a whole element without children, in place of the parser's events for it. */
export interface LeafTaker {
  /** Whether an element is open in which white space means nothing. */
  isReady(): boolean;
  take(tag: SaxesTagNS, text: string): void;
}

interface Unpublished {
  readonly chunk: string;
  /** The place in `chunk`. */
  i: number;
  /** What has been read since the last event. */
  readonly text: string;
  /** Reads on from between two pieces of markup. */
  sText(): void;
}

const { sText } = SaxesParser.prototype as unknown as Unpublished;

/**
 * saxes with namespaces and a DOCTYPE's entities. Being a subclass also gives it room in V8 for more fields: otherwise
 * the seventh handler turns it into a hash table, and every character takes several times as long.
 */
export class XmlParser extends SaxesParser<{ xmlns: true; position: true }> {
  private readonly leafTags = new Map<string, SaxesTagNS>();
  /** The start tag of the leaf that saxes is reading. */
  private learning: { readonly text: string; readonly end: number } | undefined;

  constructor(private readonly taker?: LeafTaker) {
    super({ xmlns: true, position: true });
    this.on('doctype', (doctype) => defineEntities(doctype, this.ENTITIES, () => this.position));
  }

  /** With a taker, this must be told of each tag that is opened or closed. */
  noteTag(tag: SaxesTagNS): void {
    const { leafTags, learning } = this;
    if (leafTags.size === MOST_TAGS) leafTags.clear();
    // A “>” in an attribute can make the pattern end a start tag too early.
    if (learning && this.position === learning.end) leafTags.set(learning.text, tag);
    this.learning = undefined;
    for (const _ in tag.ns) leafTags.clear();
  }

  private takeLeaves(taker: LeafTaker): void {
    const open = this as unknown as Unpublished;
    while (open.text === '' && taker.isReady()) {
      LEAF.lastIndex = open.i;
      const leaf = LEAF.exec(open.chunk);
      const tag = leaf && this.leafTags.get(leaf[2]);
      if (!tag) {
        if (leaf) this.learning = { text: leaf[2], end: this.position + leaf[0].indexOf('>') + 1 };
        return;
      }
      const { length } = leaf[0];
      open.i += length;
      if (leaf[1]) this.line++;
      this.column = leaf[1] ? length - leaf[1].length : this.column + length;
      taker.take(tag, leaf[4] ?? '');
    }
  }

  static {
    (XmlParser.prototype as unknown as Unpublished).sText = function (this: XmlParser): void {
      if (this.taker) this.takeLeaves(this.taker);
      sText.call(this);
    };
  }
}

export function explainXmlError(error: Error): Problem {
  const cause = error.message.replace(/^\d+:\d+: /, '').replace(/\.$/, '');
  const prefix = /^unbound namespace prefix: "(.*)"/.exec(cause)?.[1];
  if (prefix) {
    const hint = `Declare it on the first element: xmlns:${prefix}="…".`;
    return new Problem(`The prefix “${prefix}:” is not declared.`, { code: 'undeclared-prefix', hint });
  }
  const hint = /entity/.test(cause) ? 'Write “&” as &amp;, and other characters as themselves.' : undefined;
  return invalid(`The XML is not well-formed: ${cause}.`, hint);
}
