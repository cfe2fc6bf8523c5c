import { turtleReference } from '../../formats/valid-terms.ts';
import { hasScheme, resolveIri } from '../../rdf/iri.ts';
import { RDF_TYPE, XSD_STRING } from '../../rdf/namespaces.ts';
import { isLocalName, namespaceOf, type Prefixes, shrinkIri } from '../../rdf/prefixes.ts';
import { isBareLiteral, languageSuffix } from '../../rdf/term-text.ts';
import type { Literal, Term } from '../../rdf/terms.ts';
import type { Alphabet } from '../job.ts';
import { escapeUnheld, respellString, spellString } from './spell-string.ts';
import { iriOf, type Meaning, quoteOf, type TurtleScope } from './syntax/meaning.ts';
import type { Node, Quoted } from './syntax/tree.ts';

/** How a file spells its terms, where the syntax gives a choice. */
export interface Spelling extends Alphabet {
  /** N-Triples and N-Quads give none. */
  readonly isLineFormat: boolean;
  readonly quote: string;
  readonly usesA: boolean;
  readonly usesBareLiterals: boolean;
  /** Whether a plain string is written with `^^xsd:string`. */
  readonly typesStrings: boolean;
  readonly usesRelativeIris: boolean;
  /** They win when two prefixes name one namespace. */
  readonly usedPrefixes: ReadonlySet<string>;
}

/** A token to take after. It is either the one being replaced or a neighbour, which lends only its style. */
export interface Model {
  readonly node: Node;
  readonly isNeighbour?: boolean;
}

/** The shortest plain reference from the base, climbing folders only if `mayClimb`. */
function relativeTo(base: string, iri: string, mayClimb: boolean): string | undefined {
  const file = base.replace(/#.*/s, '');
  const candidates = iri === file || iri.startsWith(`${file}#`) ? [iri.slice(file.length)] : [];
  for (let up = ''; up.length <= (mayClimb ? 12 : 0); up += '../') {
    const folder = resolveIri(up || './', file);
    if (iri.startsWith(folder)) candidates.push(up + iri.slice(folder.length) || './');
  }
  return candidates.find((reference) => !/^[^/]*:/.test(reference) && resolveIri(reference, base) === iri);
}

/** Writes terms for one place in a file. `source` reads the old tokens there, and `scope` is what the new ones get. */
export class Speller {
  private readonly prefixes: Prefixes;

  constructor(
    readonly source: Meaning,
    private readonly scope: TurtleScope,
    private readonly spelling: Spelling,
  ) {
    const rank = ([prefix]: [string, string]): number => (spelling.usedPrefixes.has(prefix) ? 0 : 1);
    this.prefixes = Object.fromEntries(Object.entries(scope.prefixes).sort((a, b) => rank(a) - rank(b)));
  }

  term(term: Term, model?: Model): string {
    switch (term.termType) {
      case 'NamedNode': {
        const token = this.token(model);
        return this.iri(term.value, token === 'a' || token === '=' ? '' : token);
      }
      case 'Literal':
        return this.literal(term, model);
      case 'Quad': {
        const old = model?.node.kind === 'triple' ? model.node.parts : [];
        const [subject, predicate, object] = old.map((node) => ({ ...model, node }));
        const parts = [this.term(term.subject, subject), this.verb(term.predicate, predicate)];
        return `<<( ${parts.join(' ')} ${this.term(term.object, object)} )>>`;
      }
      default:
        return `_:${term.value}`;
    }
  }

  verb(term: Term, model?: Model): string {
    const token = this.token(model);
    if (token === '=' && term.value === iriOf(token, this.scope)) return token;
    if (term.value !== RDF_TYPE) return this.term(term, model);
    return iriOf(token, this.source.scope) === RDF_TYPE || !this.spelling.usesA ? this.iri(RDF_TYPE, token) : 'a';
  }

  private token(model?: Model): string {
    return model?.node.kind === 'word' ? this.source.slice(model.node) : '';
  }

  private iri(iri: string, old: string): string {
    const { scope, spelling } = this;
    const oldIri = iriOf(old, this.source.scope);
    if (oldIri === iri && iriOf(old, scope) === iri) return old;
    const bracketed = (reference: string): string => `<${escapeUnheld(turtleReference(reference), spelling)}>`;
    if (spelling.isLineFormat) return bracketed(iri);

    const wasBracketed = old[0] === '<';
    if (wasBracketed && !hasScheme(old.slice(1))) {
      const root = old[1] === '/' ? resolveIri(old[2] === '/' ? '//' : '/', scope.base) : undefined;
      const fromRoot = root && iri.startsWith(root) ? (old[2] === '/' ? '//' : '/') + iri.slice(root.length) : '';
      const isRooted = fromRoot !== '' && resolveIri(fromRoot, scope.base) === iri;
      const reference = isRooted ? fromRoot : relativeTo(scope.base, iri, true);
      if (reference !== undefined) return bracketed(reference);
    } else if (wasBracketed && oldIri && shrinkIri(oldIri, this.source.scope.prefixes)) {
      // The author could have shortened this one, and chose not to.
      return bracketed(iri);
    }

    const name = (wasBracketed ? undefined : this.underSamePrefix(iri, old)) ?? shrinkIri(iri, this.prefixes);
    if (name !== undefined && escapeUnheld(name, spelling) === name) return name;
    const mayBeRelative = (spelling.usesRelativeIris && !wasBracketed) || scope.base.startsWith('file:');
    return bracketed((mayBeRelative ? relativeTo(scope.base, iri, false) : undefined) ?? iri);
  }

  private underSamePrefix(iri: string, old: string): string | undefined {
    const [before, now] = [this.source.scope.prefixes, this.scope.prefixes];
    const oldPrefix = old.slice(0, old.indexOf(':'));
    const namespace = old.includes(':') ? namespaceOf(oldPrefix, before) : undefined;
    if (namespace === undefined || !iri.startsWith(namespace)) return undefined;
    const isRenamed = (name: string): boolean => now[name] === namespace && namespaceOf(name, before) === undefined;
    const prefix = namespaceOf(oldPrefix, now) === namespace ? oldPrefix : Object.keys(now).find(isRenamed);
    if (prefix === undefined) return undefined;
    if (iriOf(old, this.source.scope) === iri) return prefix + old.slice(oldPrefix.length);
    const local = iri.slice(namespace.length);
    if (isLocalName(local)) return `${prefix}:${local}`;
    const needsEscape = /[~!$&'()*+,;=/?#@]|^[.-]|\.$/g;
    if (!old.includes('\\') || !isLocalName(local.replace(needsEscape, '_'))) return undefined;
    return `${prefix}:${local.replace(needsEscape, '\\$&')}`;
  }

  private literal(term: Literal, model?: Model): string {
    const { source, spelling } = this;
    const old = model?.node.kind === 'quoted' ? model.node : undefined;
    const oldTerm = model && source.term(model.node);
    const like = oldTerm?.termType === 'Literal' ? oldTerm : undefined;
    if (!spelling.isLineFormat && isBareLiteral(term)) {
      if (like && isBareLiteral(like) ? !old : spelling.usesBareLiterals && !like?.datatype.equals(term.datatype)) {
        return term.value;
      }
    }

    const token = old ? source.text.slice(old.start, old.quoteEnd) : '';
    if (old && !model?.isNeighbour) {
      return (like?.value === term.value ? token : respellString(token, term.value, spelling)) + this.suffix(term, old);
    }
    const mark = quoteOf(token)[0] ?? spelling.quote;
    const isLong = !spelling.isLineFormat && term.value.includes('\n');
    return spellString(term.value, isLong ? mark.repeat(3) : mark, spelling) + this.suffix(term, old);
  }

  private suffix(term: Literal, old?: Quoted): string {
    const { source } = this;
    if (term.language) {
      const written = old ? source.text.slice(old.quoteEnd, old.end) : '';
      return !old?.datatype && written.endsWith(languageSuffix(term)) ? written : languageSuffix(term);
    }
    const oldType = old?.datatype ? source.slice(old.datatype) : '';
    const wasBare = old !== undefined && old.end === old.quoteEnd;
    const isTyped = iriOf(oldType, source.scope) === XSD_STRING || (this.spelling.typesStrings && !wasBare);
    if (term.datatype.value === XSD_STRING && !isTyped) return '';
    const carets = old?.datatype ? source.text.slice(old.quoteEnd, old.datatype.start) : '^^';
    return carets + this.iri(term.datatype.value, oldType);
  }
}
