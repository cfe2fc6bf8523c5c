import { isBlankLabel } from '../../rdf/prefixes.ts';

export interface SkimmedNode {
  readonly end: number;
  /** How many unlabelled blank nodes it has. */
  readonly blanks: number;
}

/** Hears of each `rdf:about`, `rdf:ID` and `rdf:nodeID`, with its value as written. */
export type OnXmlName = (attribute: string, raw: string, isOutermost: boolean) => void;

export type XmlSkimmer = (start: number, onName: OnXmlName) => SkimmedNode | undefined;

const NAME = '[^\\s<>/!?]+';

/**
 * Passes over a node element far faster than a parser, in a text that is known to be valid. It knows only the plainest
 * syntax, and gives nothing for an element with any other, which is then left to the reader's grammar. That
 * numbers the labelled blank nodes too, unless it `keepsLabels`.
 */
export function xmlSkimmer(text: string, rdfPrefix: string, keepsLabels: boolean): XmlSkimmer {
  const rdf = `${rdfPrefix.replaceAll('.', '\\.')}:`;
  const harmless = `\\s+(?:${rdf}resource|${rdf}datatype|xml:lang|xmlns:(?!${rdf.slice(0, -1)}=)[\\w-]+)=(?:"[^"]*"|'[^']*')`;
  // Bounded, as each repeat takes room on the engine's stack.
  const leaves = new RegExp(`(?:\\s*<${NAME}(?:${harmless})*\\s*(?:/>|>[^<]*</[^>]+>)){1,100}`, 'y');
  const naming = `\\s+${rdf}(about|ID|nodeID|parseType)=["']([^"'\\s<>{}|\\\\^\`]*)["']`;
  const tag = new RegExp(`\\s*<(?:(/)[^>]+|${NAME}(?:${naming})?\\s*(/)?)>`, 'y');

  return (start, onName) => {
    const open: ('node' | 'items' | 'properties')[] = [];
    let [at, blanks] = [start, 0];
    do {
      const expected = open.at(-1);
      if (expected === 'properties') for (leaves.lastIndex = at; leaves.test(text); ) at = leaves.lastIndex;
      tag.lastIndex = at;
      const match = tag.exec(text);
      if (!match) return undefined;
      at = tag.lastIndex;
      const [, isEnd, attribute, raw, isEmpty] = match;
      if (isEnd) {
        open.pop();
        continue;
      }
      if (attribute === 'nodeID' && !(keepsLabels && isBlankLabel(raw))) return undefined;
      let holds: (typeof open)[number] = 'properties';
      if (expected !== 'properties') {
        if (attribute === 'parseType') return undefined;
        if (attribute) onName(attribute, raw, expected === undefined);
        blanks += Number(!attribute) + Number(expected === 'items');
      } else if (attribute === 'nodeID') onName(attribute, raw, false);
      else if (!attribute) holds = 'node';
      else if (attribute === 'parseType' && raw === 'Collection') holds = 'items';
      else if (attribute === 'parseType' && raw === 'Resource') blanks++;
      else return undefined;
      if (!isEmpty) open.push(holds);
    } while (open.length > 0);
    return { end: at, blanks };
  };
}
