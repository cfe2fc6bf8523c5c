/** The words of a text, in lower case, with nothing that a query language could take for an operator. */
export const plainWords = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];

/** Words that stand for each other in a name. */
const ALIKE = ['saint st sankt sint ste sainte', 'mount mt mont', 'fort ft', 'port pt point', 'santa sta', 'santo sto']
  .concat('junior jr', 'senior sr', 'brothers bros', 'company co', 'university univ', 'department dept')
  .map((words) => words.split(' '));
const ALIKE_BY_WORD = new Map(ALIKE.flatMap((words) => words.map((word) => [word, words] as const)));

/** Letters that Unicode does not take apart. */
const LETTERS: Readonly<Record<string, string>> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i' };

/** In other scripts a mark is a vowel or another consonant, and so makes another name. */
const ACCENTS = /(?<=[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}])\p{M}+/gu;

/** The words of a name in their order, without accents or abbreviations. */
export function nameWords(text: string): string[] {
  const bare = text.normalize('NFKD').replace(ACCENTS, '').replace(/['’ʼ]/g, '').replaceAll('&', ' and ').toLowerCase();
  return plainWords(bare.replace(/[ßæœøłđı]/g, (letter) => LETTERS[letter])).map(
    (word) => ALIKE_BY_WORD.get(word)?.[0] ?? word,
  );
}

/** Names with one key are alike: "Melville, Herman" and "herman melville", "St. Gallen" and "Sankt Gallen". */
export const nameKey = (text: string): string => nameWords(text).sort().join(' ');

export interface NameHeading {
  readonly name: string;
  /** What stood in brackets after it, dates aside. */
  readonly qualifier?: string;
  readonly born?: number;
  readonly died?: number;
}

/** Takes a catalogue's heading apart: "Melville, Herman, 1819-1891", "London (Ontario)". */
export function readHeading(text: string): NameHeading {
  const dates = /(?:,\s*|\s*\()(?:ca?\.\s*)?(\d{3,4})\??\s*[-–]\s*(\d{3,4})?\??\)?\.?\s*$/.exec(text);
  const undated = text.slice(0, dates?.index).trim();
  const [, name = undated, qualifier] = /^(.*\S)\s*\(([^()]+)\)$/.exec(undated) ?? [];
  const [born, died] = [dates?.[1], dates?.[2]].map((year) => (year ? Number(year) : undefined));
  return { name, qualifier, born, died };
}

/** The key of a heading, whatever dates or qualifier it has. */
export const headingKey = (text: string): string => nameKey(readHeading(text).name);

/** Stricter than alike: only a comma may turn the words about, as Thomas Martin is not Martin Thomas. */
export function isSameName(a: string, b: string): boolean {
  const orders = (name: string): string[] => {
    const [surname, given = '', ...rest] = name.split(',');
    return [name, [given, surname, ...rest].join(' ')].map((order) => nameWords(order).join(' '));
  };
  return orders(a).some((order) => orders(b).includes(order));
}

/** What to search for, so as to meet every bearer of a name: itself, then with its abbreviations spelt out and made. */
export function searchSpellings(text: string): string[] {
  const { name } = readHeading(text);
  const respelt = (form: number): string =>
    name.replace(
      /([\p{L}\p{M}]+)\.?/gu,
      (whole, word: string) => ALIKE_BY_WORD.get(word.toLowerCase())?.[form] ?? whole,
    );
  const all = [name, respelt(0), respelt(1)].map((spelling) => [plainWords(spelling).join(' '), spelling] as const);
  return all
    .filter(([words], at) => all.findIndex(([other]) => other === words) === at)
    .map(([, spelling]) => spelling);
}
