import { localName } from './prefixes.ts';

const lettersAndDigits = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** Whether an IRI ends in a code (`Q42`, `UBERON_0000948`, a UUID) rather than in words. A blank label always is one. */
export function isOpaqueName(name: string): boolean {
  if (name.startsWith('_:')) return true;
  const local = localName(name).replace(/%[\dA-F]{2}/gi, 'xx');
  const digits = local.replace(/\D/g, '').length;
  return digits >= 3 || (digits > 0 && !/\p{L}{4}/u.test(local));
}

/** The label, if it should come before the name: the name is opaque, and does not spell the label out itself. */
export function leadingLabel(name: string, label: string | undefined): string | undefined {
  if (!label?.trim() || !isOpaqueName(name)) return undefined;
  const [words, local] = [lettersAndDigits(label), lettersAndDigits(localName(name))];
  const isSpelledOut = local === words || (/\p{L}{4}/u.test(words) && local.includes(words));
  return isSpelledOut ? undefined : label;
}
