import { factory, type Term, type TermKey, termKey } from '../../rdf/terms.ts';
import { blankLabelsBetween, blankNumberOf } from '../blank-ledger.ts';
import type { OutlineJob } from '../job.ts';
import type { TextSpan } from '../splice.ts';
import { iriOf, Meaning } from './syntax/meaning.ts';
import { SyntaxParser } from './syntax/parser.ts';
import type { Directive, Item, Statement } from './syntax/tree.ts';

/** What is remembered of a top-level item. Its tree is made again if it is needed. */
export interface OutlinePart extends TextSpan {
  readonly kind: Item['kind'];
  /** The declarations in force before it. */
  readonly meaning: Meaning;
  readonly graph: Term;
  /** How many unlabelled blank nodes come before it, and before its end. */
  readonly blanksBefore: number;
  readonly blanksAfter: number;
  /** For a statement that starts with an IRI or a label. */
  readonly subject?: TermKey;
}

function declared(meaning: Meaning, { kind, name, value }: Directive, blankPrefix: string): Meaning {
  const { scope, text } = meaning;
  const iri = iriOf(meaning.slice(value), scope) ?? '';
  if (kind === 'base') return new Meaning(text, { ...scope, base: iri }, blankPrefix);
  if (!name) return meaning;
  const prefixes = { ...scope.prefixes, [meaning.slice(name).slice(0, -1)]: iri };
  return new Meaning(text, { ...scope, prefixes }, blankPrefix);
}

/** The table of contents of a Turtle or TriG text, made in one pass that resolves little more than subjects. */
export class TurtleOutline {
  readonly parts: OutlinePart[] = [];
  /** The indexes of the statements that the edits may touch. */
  readonly touched: number[] = [];
  /** The indexes of the others that use a stale prefix. */
  readonly stale: number[] = [];
  readonly labels = new Set<string>();
  /** The declarations in force at the end. */
  last: Meaning;

  private constructor(private readonly job: OutlineJob) {
    this.last = new Meaning(
      job.text,
      { base: job.source.base, prefixes: {}, lineEnd: job.source.lineEnd },
      job.source.blankPrefix,
    );
  }

  static async of(job: OutlineJob, stalePrefixes: ReadonlySet<string>): Promise<TurtleOutline> {
    const outline = new TurtleOutline(job);
    await outline.scan(stalePrefixes);
    return outline;
  }

  tree<Kind extends Item = Statement>(index: number): Kind {
    const { start, blanksBefore } = this.parts[index];
    const parser = new SyntaxParser(this.job.text, start);
    parser.blanks = blanksBefore;
    return parser.item() as Kind;
  }

  unlabelledIn({ blanksBefore, blanksAfter }: OutlinePart): string[] {
    return blankLabelsBetween(blanksBefore, blanksAfter, this.job.source.blankPrefix);
  }

  private async scan(stalePrefixes: ReadonlySet<string>): Promise<void> {
    const { text, source, fates, slicer } = this.job;
    const { parts } = this;
    const wanted = fates.subjectKeys();
    // Looking up an IRI that was just joined from a prefix and a name copies and hashes it. Its length is free.
    const wantedLengths = new Set(Array.from(wanted, (key) => key.length));
    const wantedBlanks = new Set(Array.from(wanted, (key) => blankNumberOf(key, `_:${source.blankPrefix}`)));
    let [isTouched, isStale] = [false, false];
    let graph: Term = factory.defaultGraph();

    const parser = new SyntaxParser(text);
    parser.onReifier = (word) => {
      isTouched ||= wanted.has(termKey(this.last.term(word)));
    };
    parser.onWord = ({ start, end }) => {
      if (text[start] === '_') this.labels.add(text.slice(start + 2, end));
      else if (stalePrefixes.size > 0 && text[start] !== '<') {
        const token = text.slice(start, end);
        isStale ||= token.includes(':') && stalePrefixes.has(token.slice(0, token.indexOf(':')));
      }
    };

    const maySkim = stalePrefixes.size === 0;
    for (let item = parser.item(maySkim), blanksBefore = 0; item; item = parser.item(maySkim)) {
      const { kind, start, end } = item;
      const meaning = this.last;
      let subject: TermKey | undefined;
      if (item.kind === 'statement') {
        const isNamed =
          item.subject.kind === 'word' || (item.subject.kind === 'list' && item.subject.items.length === 0);
        if (isNamed) subject = termKey(meaning.term(item.subject));
        isTouched ||= subject !== undefined && wantedLengths.has(subject.length) && wanted.has(subject);
        for (let blank = blanksBefore + 1; blank <= parser.blanks; blank++) isTouched ||= wantedBlanks.has(blank);
        if (isTouched || isStale) (isTouched ? this.touched : this.stale).push(parts.length);
      } else if (item.kind === 'open') {
        if (item.name) graph = meaning.term(item.name);
      } else if (item.kind !== 'close') this.last = declared(meaning, item, source.blankPrefix);
      parts.push({ kind, start, end, meaning, graph, blanksBefore, blanksAfter: parser.blanks, subject });
      if (kind === 'close') graph = factory.defaultGraph();
      blanksBefore = parser.blanks;
      isTouched = isStale = false;
      if (parts.length % 256 === 0 && slicer.due) await slicer.pause();
    }
  }
}
