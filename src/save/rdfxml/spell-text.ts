/** What `&name;` stands for. */
export type XmlEntities = (name: string) => string | undefined;

/** How a file writes characters. */
export interface XmlAlphabet {
  readonly lineEnd: string;
  readonly entity: XmlEntities;
  /** Whether it writes `&apos;` and `&quot;` even where it need not, as Protégé does. */
  readonly escapesQuotes: boolean;
  /** Asked only about characters beyond ASCII. */
  holds(char: string): boolean;
}

/** The smallest stretch of text that means something by itself. A comment or a CDATA mark means the empty string. */
interface Unit {
  readonly raw: string;
  readonly value: string;
  /** Whether what follows it is inside CDATA. */
  readonly isInCdata: boolean;
}

const NAMED: Readonly<Record<string, string>> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };
const [CDATA_START, CDATA_END] = ['<![CDATA[', ']]>'];
const PLAIN_UNIT = /&[^;]+;|<!\[CDATA\[|<!--.*?-->|<\?.*?\?>|\]\]>|\r\n|./suy;
const CDATA_UNIT = /\]\]>|\r\n|./suy;
/** XML 1.1 would read the last two as line ends. */
const UNSAFE = /[\r\u007F-\u009F\u2028]/;

export function decodeXml(raw: string, entity: XmlEntities): string {
  return raw.replace(/&([^;]+);/g, (whole, name: string) =>
    name[0] === '#' ? String.fromCodePoint(Number(name.replace('#', '0'))) : (entity(name) ?? whole),
  );
}

/** As an attribute's value between that `quote`, or without one as an element's text. */
export function spellXml(value: string, alphabet: XmlAlphabet, quote?: string): string {
  return value.replace(/[&<>"'\t\n\r]|[^\0-\x7E]/gu, (char) => {
    if (char === '"' || char === "'") return char === quote || alphabet.escapesQuotes ? `&${NAMED[char]};` : char;
    if (char in NAMED) return `&${NAMED[char]};`;
    if (!quote && char === '\n') return alphabet.lineEnd;
    if (char < ' ' ? !quote && char === '\t' : !UNSAFE.test(char) && alphabet.holds(char)) return char;
    return `&#x${char.codePointAt(0)?.toString(16).toUpperCase()};`;
  });
}

function unitsOf(text: string, { entity }: XmlAlphabet, quote?: string): Unit[] {
  const units: Unit[] = [];
  let isInCdata = false;
  for (let at = 0; at < text.length; at += units[units.length - 1].raw.length) {
    const pattern: RegExp = isInCdata ? CDATA_UNIT : PLAIN_UNIT;
    pattern.lastIndex = at;
    const raw = pattern.exec(text)?.[0] ?? text[at];
    let value = raw.replace(/\r\n?/, '\n');
    if (quote) value = decodeXml(value.replace(/[\t\n]/, ' '), entity);
    // Outside CDATA its end mark is an error, so it must equal no value.
    else if (raw === CDATA_END) value = isInCdata ? '' : '\0';
    else if (!isInCdata) value = raw[0] === '<' ? '' : decodeXml(value, entity);
    isInCdata = raw === CDATA_START || (isInCdata && raw !== CDATA_END);
    units.push({ raw, value, isInCdata });
  }
  return units;
}

/** Written text with another value. The start and the end that the two values share keep their spelling. */
export function respellXml(raw: string, value: string, alphabet: XmlAlphabet, quote?: string): string {
  const units = unitsOf(raw, alphabet, quote);
  let [first, last, from, to] = [0, units.length, 0, value.length];
  for (; first < last && value.startsWith(units[first].value, from); first++) from += units[first].value.length;
  if (units[first - 1]?.raw === CDATA_END) first--;
  for (; last > first; last--) {
    const unit = units[last - 1].value;
    if (to - unit.length < from || !value.endsWith(unit, to)) break;
    to -= unit.length;
  }
  const added = value.slice(from, to);
  let middle = spellXml(added, alphabet, quote);
  if (units[first - 1]?.isInCdata) {
    const fits =
      !added.includes(CDATA_END) &&
      !UNSAFE.test(added) &&
      [...added].every((char) => char < '\x7F' || alphabet.holds(char));
    middle = fits ? added.replaceAll('\n', alphabet.lineEnd) : CDATA_END + middle + CDATA_START;
  }
  const stays = (unit: Unit, at: number): boolean => at >= last - first || unit.value === '';
  const rawOf = (some: readonly Unit[]): string => some.map((unit) => unit.raw).join('');
  const result = rawOf(units.slice(0, first)) + middle + rawOf(units.slice(first).filter(stays));
  // Two harmless pieces can join to `]]>`, or to one line end.
  const reread = unitsOf(result, alphabet, quote).map((unit) => unit.value);
  return reread.join('') === value ? result : spellXml(value, alphabet, quote);
}
