import { SaxesParser } from '@rubensworks/saxes';

/** Names come without their prefix. `close` gets the text since the last tag opened. */
export interface PartHandler {
  readonly open?: (name: string, attributes: Readonly<Record<string, string>>) => void;
  readonly close?: (name: string, text: string) => void;
  /** A whole element that a part has a million of, in its usual spelling. It goes to `take` and past the parser. */
  readonly usual?: { readonly pattern: RegExp; readonly take: (match: RegExpExecArray) => void };
}

const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Parses one XML part of a workbook, a piece at a time. */
export class PartParser {
  private readonly parser = new SaxesParser({ position: false });
  private usual: PartHandler['usual'];
  private last = '';

  constructor({ open, close, usual }: PartHandler) {
    const { parser } = this;
    this.usual = usual;
    let text = '';
    const add = (more: string): void => {
      text += more;
    };
    parser.on('opentag', ({ name, attributes }) => {
      text = '';
      open?.(unprefixed(name), attributes as Record<string, string>);
    });
    parser.on('text', add);
    parser.on('cdata', add);
    parser.on('closetag', ({ name }) => close?.(unprefixed(name), text));
  }

  write(piece: string): void {
    // In a comment or a CDATA section, what looks like an element is none.
    if (piece.includes('<!') || (this.last === '<' && piece[0] === '!')) this.usual = undefined;
    this.last = piece.at(-1) ?? this.last;
    let done = 0;
    if (this.usual) {
      const { pattern, take } = this.usual;
      pattern.lastIndex = 0;
      for (let match = pattern.exec(piece); match; match = pattern.exec(piece)) {
        if (match.index > done) this.parser.write(piece.slice(done, match.index));
        take(match);
        done = pattern.lastIndex;
      }
    }
    this.parser.write(piece.slice(done));
  }

  close(): void {
    this.parser.close();
  }
}
