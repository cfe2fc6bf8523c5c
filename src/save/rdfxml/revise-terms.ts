import { NODE_IDENTITIES } from '../../formats/rdfxml/rdfxml-grammar.ts';
import { splitForXml } from '../../formats/rdfxml/xml-text.ts';
import { RDF_TYPE, XSD_STRING } from '../../rdf/namespaces.ts';
import { type Quad, type Term, writtenLanguage } from '../../rdf/terms.ts';
import { isSameTerm } from '../terms.ts';
import { respellXml, spellXml } from './spell-text.ts';
import { syntaxAttribute, type XmlElement } from './tree.ts';
import type { XmlAttempt } from './xml-file.ts';
import { markupFor, XML_LITERAL } from './xml-literal.ts';

/** Whether a triple can be an attribute of that element. */
export function fitsAttribute({ predicate, object }: Quad, { scope }: XmlElement): boolean {
  if (predicate.value === RDF_TYPE) return object.termType === 'NamedNode';
  if (object.termType !== 'Literal' || writtenLanguage(object) !== scope.language) return false;
  if (!splitForXml(predicate.value)) return false;
  return object.language
    ? (object.direction || '') === (scope.version && scope.direction)
    : object.datatype.value === XSD_STRING;
}

export function reviseAttribute(
  attempt: XmlAttempt,
  element: XmlElement,
  name: string,
  old: Quad,
  { predicate, object }: Quad,
): void {
  const { edits, names, speller, alphabet } = attempt;
  const attribute = edits.tag(element).attribute(name);
  if (!attribute) return;
  const { raw, quote } = attribute;
  if (!predicate.equals(old.predicate)) attribute.name = names.name(predicate.value, element, true);
  if (isSameTerm(object, old.object)) return;
  attribute.raw =
    object.termType === 'Literal'
      ? respellXml(raw, object.value, alphabet, quote)
      : speller.iri(object.value, element.scope.base, quote, raw);
}

/** Makes a node element, or an empty property element, name `wanted`. Gives whether it goes on without a name. */
export function reviseIdentity(attempt: XmlAttempt, element: XmlElement, old: Term, wanted: Term): boolean {
  const { edits, names, speller, blanks, text } = attempt;
  const { syntax, scope } = element;
  const locals = element.role === 'node' ? NODE_IDENTITIES : ['resource', 'nodeID', 'about'];
  const was = locals.find((local) => syntax[local] !== undefined);
  if (wanted.equals(old) && (was || old.termType === 'NamedNode')) return false;
  if (wanted.equals(old) && !blanks.isPinned(old.value)) return true;

  const draft = edits.tag(element);
  const attribute = draft.attribute(syntaxAttribute(text, element, ...locals)?.name);
  const id = was === 'ID' ? speller.claimId(wanted, scope.base) : undefined;
  for (const other of locals) if (other !== was) draft.drop(syntaxAttribute(text, element, other)?.name);
  const forIri = was === 'about' || was === 'resource' ? was : locals[0];
  const local = wanted.termType === 'BlankNode' ? 'nodeID' : id ? 'ID' : forIri;
  const model = was === 'ID' ? '#' : was === local ? attribute?.raw : undefined;
  const spell = (quote: string): string =>
    local === 'nodeID' ? speller.label(wanted) : (id ?? speller.iri(wanted.value, scope.base, quote, model));
  if (!attribute) draft.add(names.syntax(local, element), spell, 0);
  else
    Object.assign(attribute, {
      raw: spell(attribute.quote),
      name: was === local ? attribute.name : names.syntax(local, element),
    });
  return false;
}

/** Gives a property element with text another literal, if `wanted` is one. */
export function reviseText(attempt: XmlAttempt, element: XmlElement, old: Term, wanted: Term): boolean {
  const { edits, names, speller, alphabet, text } = attempt;
  if (old.termType !== 'Literal' || wanted.termType !== 'Literal') return false;
  const { scope, parent } = element;
  if (wanted.language && (wanted.direction || '') !== (scope.version && scope.direction)) return false;
  names.respell(element);
  if (isSameTerm(old, wanted)) return true;
  const draft = edits.tag(element);
  if (wanted.value !== old.value)
    draft.content = respellXml(text.slice(element.contentStart, element.contentEnd), wanted.value, alphabet);
  const language = writtenLanguage(wanted);
  if (wanted.datatype.equals(old.datatype) && language === writtenLanguage(old)) return true;

  const datatype = draft.attribute(syntaxAttribute(text, element, 'datatype')?.name);
  const isTyped =
    !language &&
    (wanted.datatype.value !== XSD_STRING || attempt.style.typesString(element.triple?.predicate.value ?? ''));
  const spell = (quote: string): string => speller.datatype(wanted.datatype.value, scope.base, quote, datatype?.raw);
  if (!isTyped) draft.drop(datatype?.was);
  else if (datatype) datatype.raw = spell(datatype.quote);
  else draft.add(names.syntax('datatype', element), spell);
  const own = draft.attribute('xml:lang');
  const isInherited = language === parent?.scope.language;
  if (isTyped || (isInherited && !(own && language))) draft.drop('xml:lang');
  else if (own) own.raw = spellXml(language, alphabet, own.quote);
  else draft.add('xml:lang', (quote) => spellXml(language, alphabet, quote));
  return true;
}

/** The same for `rdf:parseType="Literal"`. */
export function reviseMarkup(attempt: XmlAttempt, element: XmlElement, old: Term, wanted: Term): boolean {
  const { edits, names, alphabet, text } = attempt;
  if (wanted.termType !== 'Literal' || wanted.datatype.value !== XML_LITERAL) return false;
  if (wanted.value !== old.value || attempt.hasStaleNames) {
    const raw = text.slice(element.contentStart, element.contentEnd);
    const markup = markupFor(wanted.value, names.at(element), alphabet, { raw, value: old.value });
    if (markup === undefined) return false;
    edits.tag(element).content = markup;
  }
  names.respell(element);
  return true;
}
