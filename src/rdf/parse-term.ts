import { Problem } from '../task/problem.ts';
import { hasScheme, iriFault, isWebIri, resolveIri } from './iri.ts';
import { isLanguageDatatype, RDF_TYPE } from './namespaces.ts';
import { isBlankLabel, isPrefixName, namespaceOf, type Prefixes } from './prefixes.ts';
import { BARE_LITERALS } from './term-text.ts';
import { factory, type Literal, type NamedNode, quadOf, type Term } from './terms.ts';
import { WELL_KNOWN_PREFIXES } from './well-known-prefixes.ts';

export const POSITIONS = ['subject', 'predicate', 'object', 'graph'] as const;
export type Position = (typeof POSITIONS)[number];

/** How text is spelt, before asking whether it is valid. `text` is none of Turtle's forms. */
export type TermForm = 'triple' | 'bracketed' | 'quoted' | 'blank' | 'address' | 'prefixed' | 'bare' | 'text';

const MAX_NESTING = 32;
export const STRING = String.raw`"""(?:[^"\\]|\\.|"(?!""))*"""|'''(?:[^'\\]|\\.|'(?!''))*'''|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const QUOTED = new RegExp(`^(${STRING})(.*)$`, 's');
const TRIPLE_TOKEN = new RegExp(
  String.raw`<<\(|\)>>|(?:${STRING})?(?:\^\^)?<[^<>]*>|(?:${STRING})?(?:(?!\)>>)\S)*`,
  'gs',
);
const LANGUAGE = /^([a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*)(?:--(ltr|rtl))?$/;
const ESCAPED: Readonly<Record<string, string>> = { t: '\t', b: '\b', n: '\n', r: '\r', f: '\f' };

function unescapeString(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/gs, (whole, short, long, char: string) => {
    const code = Number.parseInt(short ?? long, 16);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    const plain = ESCAPED[char] ?? (/^["'\\]$/.test(char) ? char : undefined);
    if (plain === undefined) throw new Problem(`${whole} is not an escape. Write a backslash as \\\\.`);
    return plain;
  });
}

const KIND_NAMES: Readonly<Record<string, string>> = {
  Literal: 'a literal',
  BlankNode: 'a blank node',
  Quad: 'a triple term',
};

/** Why RDF does not allow this term in that position, if it does not. */
export function positionFault(term: Term, position: Position): string | undefined {
  if (term.termType === 'NamedNode' || position === 'object' || term.termType === 'DefaultGraph') return undefined;
  if (term.termType === 'BlankNode' && position !== 'predicate') return undefined;
  const allowed = position === 'predicate' ? 'an IRI' : 'an IRI or a blank node';
  return `A ${position} must be ${allowed}, not ${KIND_NAMES[term.termType]}.`;
}

/** Reads what people type into cells: Turtle's term syntax, bare web addresses, and plain text as an object. */
export class TermParser {
  /** Well-known prefixes that were used without being declared. */
  readonly newPrefixes: Record<string, string> = {};

  constructor(
    private readonly prefixes: Prefixes,
    private readonly base: string,
  ) {}

  formOf(typed: string): TermForm {
    const text = typed.trim();
    if (text.startsWith('<<')) return 'triple';
    if (/^<[^<>]*>$/.test(text) || (text[0] === '<' && hasScheme(text.slice(1)))) return 'bracketed';
    const rest = QUOTED.exec(text)?.[2];
    if (rest === undefined ? text[0] === '"' : /^\s*(?:$|@|\^\^)/.test(rest)) return 'quoted';
    if (text.startsWith('_:')) return 'blank';
    if (isWebIri(text)) return 'address';
    if (/^[^\s:]*:\S*$/.test(text) && this.namespace(text.split(':', 1)[0]) !== undefined) return 'prefixed';
    return [...BARE_LITERALS.values()].some((pattern) => pattern.test(text)) ? 'bare' : 'text';
  }

  /** Throws a `Problem` that says what is wrong with the text. */
  parse(typed: string, position: Position): Term {
    const isText = this.formOf(typed) === 'text';
    if (typed.trim() === '') {
      if (position === 'graph') return factory.defaultGraph();
      throw new Problem(`The ${position} is empty.`, {
        hint: position === 'object' ? 'For empty text, type "".' : undefined,
      });
    }
    return isText && position === 'object' ? this.literal(typed, '', '') : this.strict(typed.trim(), position);
  }

  /** A literal from its three parts; the language and the datatype may be empty. */
  literal(value: string, language: string, datatype: string): Literal {
    if (!value.isWellFormed()) throw new Problem('The text holds half of a surrogate pair, which no file can store.');
    if (language && datatype) throw new Problem('A literal has a language or a datatype, not both.');
    if (language) {
      const [, tag, direction] = LANGUAGE.exec(language) ?? [];
      if (!tag)
        throw new Problem(`“${language}” is not a language tag.`, { hint: 'Write one such as en, en-US or ar--rtl.' });
      return factory.literal(value, { language: tag, direction: direction as 'ltr' | 'rtl' | undefined });
    }
    if (!datatype) return factory.literal(value);
    const type = ['bracketed', 'address', 'prefixed', 'text'].includes(this.formOf(datatype)) && this.iri(datatype);
    if (!type) throw new Problem('A datatype must be an IRI, such as xsd:date.');
    if (isLanguageDatatype(type.value)) {
      throw new Problem('That datatype comes with a language tag.', { hint: 'Give the language instead.' });
    }
    return factory.literal(value, type);
  }

  private strict(text: string, position: Position): Term {
    const term = text === 'a' && position === 'predicate' ? factory.namedNode(RDF_TYPE) : this.term(text);
    const fault = positionFault(term, position);
    if (fault) throw new Problem(fault);
    return term;
  }

  private term(text: string): Term {
    switch (this.formOf(text)) {
      case 'triple': {
        const tokens = (text.match(TRIPLE_TOKEN) ?? []).filter(Boolean);
        const triple = this.triple(tokens, 1);
        if (tokens.length > 0) throw new Problem(`“${tokens[0]}” follows the end of the triple term.`);
        return triple;
      }
      case 'quoted':
        return this.quoted(text);
      case 'blank':
        if (isBlankLabel(text.slice(2))) return factory.blankNode(text.slice(2));
        throw new Problem('A blank node label is made of letters, digits, _ and -, as in _:author1.');
      case 'bare': {
        const [datatype] = [...BARE_LITERALS].find(([, pattern]) => pattern.test(text)) as [string, RegExp];
        return factory.literal(text, factory.namedNode(datatype));
      }
      default:
        return this.iri(text);
    }
  }

  private triple(tokens: string[], depth: number): Term {
    const malformed = new Problem('A triple term is written <<( subject predicate object )>>.');
    if (depth > MAX_NESTING) throw new Problem(`Triple terms in a cell nest at most ${MAX_NESTING} deep.`);
    if (tokens.shift() !== '<<(') throw malformed;
    const [subject, predicate, object] = POSITIONS.slice(0, 3).map((position) => {
      if (tokens[0] === '<<(' && position === 'object') return this.triple(tokens, depth + 1);
      const token = tokens.shift();
      if (token === undefined || token === ')>>' || token.startsWith('<<')) throw malformed;
      return this.strict(token, position);
    });
    if (tokens.shift() !== ')>>') throw malformed;
    return quadOf(subject, predicate, object);
  }

  private quoted(text: string): Literal {
    const [, string, rest] = QUOTED.exec(text) ?? [];
    if (string === undefined) throw new Problem('The closing quotation mark is missing.');
    const quotes = string.length >= 6 && /^("""|''')/.test(string) ? 3 : 1;
    const value = unescapeString(string.slice(quotes, -quotes));
    const [, mark, name = ''] = /^\s*(@|\^\^)(.*)$/s.exec(rest) ?? [];
    if (mark && !name) throw new Problem(`The ${mark === '@' ? 'language tag' : 'datatype'} after ${mark} is missing.`);
    return this.literal(value, mark === '@' ? name : '', mark === '^^' ? name : '');
  }

  private iri(text: string): NamedNode {
    let iri = text;
    if (text[0] === '<') {
      if (!text.endsWith('>')) throw new Problem('The closing > of the IRI is missing.');
      const reference = text.slice(1, -1).replace(/\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8})/g, unescapeString);
      iri = iriFault(reference) ? reference : resolveIri(reference, this.base);
    } else if (!isWebIri(text)) {
      iri = this.expand(text);
    }
    const fault = iri.isWellFormed() ? iriFault(iri) : 'The IRI holds half of a surrogate pair.';
    if (fault) throw new Problem(fault);
    return factory.namedNode(iri);
  }

  private expand(name: string): string {
    const prefix = name.split(':', 1)[0];
    if (prefix === name || !isPrefixName(prefix)) {
      throw new Problem(`“${name}” is not an IRI.`, { hint: 'Write a name such as foaf:name, or a web address.' });
    }
    const namespace = this.namespace(prefix);
    if (namespace === undefined) {
      throw new Problem(`The prefix ${prefix}: is not declared.`, {
        hint: `Add it under Prefixes, or write <${name}> if that is the whole IRI.`,
      });
    }
    if (namespaceOf(prefix, this.prefixes) === undefined) this.newPrefixes[prefix] = namespace;
    return namespace + name.slice(prefix.length + 1).replace(/\\([_~.\-!$&'()*+,;=/?#@%])/g, '$1');
  }

  private namespace(prefix: string): string | undefined {
    return namespaceOf(prefix, this.prefixes) ?? namespaceOf(prefix, WELL_KNOWN_PREFIXES);
  }
}
