import type { Alphabet } from '../job.ts';
import { spansLines } from '../lines.ts';
import type { Splice } from '../splice.ts';
import type { JsonNode } from './json-node.ts';
import { JsonLayout, shapeOf } from './layout.ts';
import { JsonSpeller } from './spell-json.ts';

interface Output {
  write(text: string): void;
  copy(start: number, end: number): void;
}

/** What is copied in the text's own order is left alone, and all else becomes splices. */
class Splicing implements Output {
  readonly splices: Splice[] = [];
  private at = 0;
  private waiting = '';

  constructor(private readonly text: string) {}

  write(text: string): void {
    this.waiting += text;
  }

  copy(start: number, end: number): void {
    if (start < this.at) this.write(this.text.slice(start, end));
    else {
      if (this.text.slice(this.at, start) !== this.waiting)
        this.splices.push({ start: this.at, end: start, text: this.waiting });
      [this.at, this.waiting] = [end, ''];
    }
  }
}

class JsonPrinter {
  private readonly layout: JsonLayout;
  private readonly speller: JsonSpeller;

  constructor(
    private readonly text: string,
    root: JsonNode,
    alphabet: Alphabet,
  ) {
    this.layout = new JsonLayout(text, root, alphabet.lineEnd);
    this.speller = new JsonSpeller(text, alphabet);
  }

  /** `indent` is that of the line on which the node starts. */
  print(node: JsonNode, out: Output, indent: string, isInFlat: boolean): void {
    const { origin } = node;
    if (origin && !node.isEdited) out.copy(origin.start, origin.end);
    else if (node.isScalar)
      out.write(this.speller.token(node.value, origin && this.text.slice(origin.start, origin.end)));
    else if (node.children.length === 0) out.write(node.isArray ? '[]' : '{}');
    else this.container(node, out, indent, isInFlat);
  }

  private container(node: JsonNode, out: Output, outerIndent: string, isInFlat: boolean): void {
    const { text } = this;
    const { members, origin } = node;
    const gaps = this.layout.gapsOf(node, outerIndent, isInFlat);
    const isWritten = origin && members.length > 0;
    if (isWritten) out.copy(origin.start, members[0].keyStart);
    else out.write((node.isArray ? '[' : '{') + gaps.open);

    let indent = outerIndent;
    node.children.forEach((child, index) => {
      const { key, seat } = child;
      const member = seat === undefined ? undefined : members[seat];
      const previous = seat ? members[seat - 1] : undefined;
      let gap = index === 0 ? gaps.open : gaps.between;
      if (index > 0 && member && previous) {
        gap = text.slice(previous.end, member.keyStart);
        out.copy(previous.end, member.keyStart);
      } else if (index > 0) out.write(gap);
      indent = /[\r\n]([ \t]*)$/.exec(gap)?.[1] ?? indent;

      if (key !== undefined && member) {
        if (key !== member.key) out.write(this.speller.token(key, text.slice(member.keyStart, member.keyEnd)));
        out.copy(key === member.key ? member.keyStart : member.keyEnd, member.start);
      } else if (key !== undefined) out.write(this.speller.token(key) + this.layout.colon);
      // A record gets lines of its own, even in an array that has been one line.
      const isFlat = node.isBare
        ? !spansLines(text, members[0])
        : gaps.isFlat && (isInFlat || node.isObject || child.isHome || shapeOf(child) !== 'record');
      if (child.origin && !child.isHome) out.write(this.moved(child, child.origin.start, indent, isFlat));
      else this.print(child, out, indent, isFlat);
    });

    if (isWritten) out.copy(members[members.length - 1].end, origin.end);
    else out.write(gaps.close + (node.isArray ? ']' : '}'));
  }

  /** Its own text, indented for its new place. A JSON string has no line break, so none is altered. */
  private moved(node: JsonNode, start: number, indent: string, isInFlat: boolean): string {
    const was = this.layout.indentAt(start);
    let result = '';
    const write = (text: string): void => {
      result += text;
    };
    this.print(node, { write, copy: (from, to) => write(this.text.slice(from, to)) }, was, isInFlat);
    return result.replace(new RegExp(`(\r\n?|\n)[ \t]{0,${was.length}}(?![\r\n])`, 'g'), `$1${indent}`);
  }
}

/** The splices that turn the text into the edited tree. */
export function splicesOf(text: string, root: JsonNode, alphabet: Alphabet): Splice[] {
  const { start = 0, end = 0 } = root.origin ?? {};
  const out = new Splicing(text);
  out.copy(0, start);
  new JsonPrinter(text, root, alphabet).print(root, out, '', false);
  out.copy(end, text.length);
  return out.splices;
}
