import { hasBreak } from '../lines.ts';
import type { Splice } from '../splice.ts';
import { attributesOf, type XmlAttribute, type XmlElement } from './tree.ts';

type DraftAttribute = { -readonly [Key in Exclude<keyof XmlAttribute, 'start' | 'end'>]: XmlAttribute[Key] } & {
  /** Its name in the source. */
  readonly was?: string;
};

/** The start and end tags of an element that stays, with what is changed in them. */
export class TagDraft {
  name: string;
  /** What takes the place of all that is between the tags. */
  content: string | undefined;
  /** Makes it `<name/>`, with this ending. */
  emptyEnd: string | undefined;
  readonly attributes: DraftAttribute[];
  /** What follows the last attribute. */
  private readonly ending: string;

  constructor(
    private readonly text: string,
    private readonly element: XmlElement,
  ) {
    const attributes = attributesOf(text, element);
    this.name = element.tag.name;
    this.attributes = attributes.map((attribute) => ({ ...attribute, was: attribute.name }));
    this.ending = text.slice(attributes.at(-1)?.end ?? element.start + 1 + this.name.length, element.contentStart);
  }

  /** By its name in the source. */
  attribute(name: string | undefined): DraftAttribute | undefined {
    return name === undefined ? undefined : this.attributes.find(({ was }) => was === name);
  }

  drop(name: string | undefined): void {
    const { attributes } = this;
    const index = attributes.findIndex(({ was }) => name !== undefined && was === name);
    if (index < 0) return;
    const [{ gap }] = attributes.splice(index, 1);
    const next = attributes[index];
    if (next && (index === 0 || !hasBreak(next.gap))) next.gap = gap;
  }

  /** `spell` is given the quotation mark. */
  add(name: string, spell: (quote: string) => string, index: number = this.attributes.length): void {
    const { attributes } = this;
    const { quote = '"', equals = '=' } = attributes[index - 1] ?? attributes[0] ?? {};
    let gap = attributes[Math.max(1, index - 1)]?.gap ?? attributes[0]?.gap ?? ' ';
    if (index === 0 && attributes.length > 0) [gap, attributes[0].gap] = [attributes[0].gap, gap];
    attributes.splice(index, 0, { name, gap, equals, quote, raw: spell(quote) });
  }

  splices(): Splice[] {
    const { text, name, content, emptyEnd, ending } = this;
    const { start, contentStart, contentEnd, end, tag } = this.element;
    const head = `<${name}${this.attributes.map(({ gap, name, equals, quote, raw }) => gap + name + equals + quote + raw + quote).join('')}`;
    const endTag = `</${name}${text.slice(contentEnd + 2 + tag.name.length, end)}`;
    let all: Splice[];
    if (tag.isSelfClosing) all = [{ start, end, text: content ? `${head}>${content}</${name}>` : head + ending }];
    else if (emptyEnd) all = [{ start, end, text: head + emptyEnd }];
    else if (content !== undefined) all = [{ start, end, text: head + ending + content + endTag }];
    else
      all = [
        { start, end: contentStart, text: head + ending },
        { start: contentEnd, end, text: endTag },
      ];
    return all.filter((splice) => splice.text !== text.slice(splice.start, splice.end));
  }
}
