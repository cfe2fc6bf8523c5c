import { Problem } from '../task/problem.ts';
import { BlankNodeLabels } from './blank-nodes.ts';
import { linesOf } from './decoding/decode.ts';
import { type Format, isLineFormat } from './format.ts';
import { refuseOtherFormats } from './other-formats.ts';
import { findFault } from './turtle/turtle-parser.ts';

const MARKUP = /^<(?:[?!]|[\w:.-]+\s+[\w:.-]+\s*=|(?:html|head|body|rdf:RDF)[\s>])/i;
/** Tags without attributes could be Turtle's IRIs, until an rdf:RDF follows. */
const BARE_ENVELOPE = /^(?:<\/?[\w:.-]+>[^<"'#]*)+<rdf:RDF\s/;
const XML_PROLOG = /^(?:\s|<\?.*?\?>|<!--.*?-->)*/s;
const HTML_START =
  /^<(?:!doctype\s+html|(?:html|head|body|meta|link|title|script|div|span|p|a|ul|table|main|article|section)[\s>])/i;
const JSON_START = /^(?:\{\s*"|\[\s*[{["]|\[\s*\]\s*$)/;
/** The outline of an N-Triples or N-Quads line, valid or not. */
const STATEMENT_LINE = /^\s*(?:<[^>]*>|_:\S+)\s*<[^>]*>\s*["<_].*[^;,[(\s]\s*$/;

const DIRECTIVE = /^\s*@?(?:prefix|base)\s/im;

/** Whether most lines are whole statements with nothing shortened, so that each can be read alone. */
export function hasPlainLines(head: string): boolean {
  const written = linesOf(head).filter((line) => /^\s*[^#\s]/.test(line));
  return !DIRECTIVE.test(head) && written.filter((line) => STATEMENT_LINE.test(line)).length > written.length / 2;
}

function sniffTurtleFamily(head: string, isWhole: boolean, claimed: Format | undefined): Format {
  let statements = 0;
  let hasGraphs = false;
  const parses = (format: Format): boolean =>
    !findFault(
      head,
      {
        format,
        strict: false,
        base: 'file:///',
        // No label can begin with a space.
        blanks: new BlankNodeLabels(' '),
        declarePrefix: () => undefined,
        emit: (quad) => {
          statements++;
          hasGraphs ||= quad.graph.value !== '';
        },
      },
      isWhole,
    );
  const lines = claimed === 'nquads' ? 'nquads' : 'ntriples';
  const blocks = claimed === 'trig' ? 'trig' : 'turtle';
  const claimsBlocks = claimed === blocks;

  // N-Triples is also Turtle, so there the name decides.
  if (parses(lines)) return hasGraphs || isLineFormat(claimed) || (statements > 0 && !claimsBlocks) ? lines : blocks;
  if (parses(blocks) || DIRECTIVE.test(head)) return blocks;
  if (isLineFormat(claimed)) return lines;
  return !claimsBlocks && hasPlainLines(head) ? lines : blocks;
}

/**
 * The format of a file, from the start of its text. What its name or content type claims only settles a tie. JSON-LD
 * and RDF/JSON are told apart later, by their reader, as are Turtle and TriG.
 */
export function sniffFormat(head: string, isWhole: boolean, claimed: Format | undefined): Format {
  const start = head.trimStart();
  const claimsJson = claimed === 'jsonld' || claimed === 'rdfjson';
  if (isWhole && start === '' && (claimsJson || claimed === 'rdfxml' || claimed === 'html')) {
    throw new Problem('The file is empty.', { code: 'empty', hint: 'Choose another, or start a new document.' });
  }
  refuseOtherFormats(start);
  if (MARKUP.test(start) || BARE_ENVELOPE.test(start) || (claimed === 'html' && /^<\w+>/.test(start))) {
    const root = start.replace(XML_PROLOG, '');
    const isForeign = /^<[^>]*\sxmlns\s*=\s*["'](?!http:\/\/www.w3.org\/1999\/xhtml)/.test(root);
    return (HTML_START.test(root) && !isForeign) || (claimed === 'html' && !root.includes('<rdf:RDF'))
      ? 'html'
      : 'rdfxml';
  }
  if (JSON_START.test(start) || (claimsJson && /^(?:\{|\/[/*])/.test(start))) return claimsJson ? claimed : 'jsonld';
  if (start === '' && claimed) return claimed;
  return sniffTurtleFamily(head, isWhole, claimed);
}
