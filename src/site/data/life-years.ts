/** As `xsd:gYear` spells them, where 0000 is 1 BC. */
export interface LifeYears {
  readonly born?: string;
  readonly died?: string;
}

const LONGEST_LIFE = 115;
const SHORTEST_PAPAL_LIFE = 30;

function astronomical(digits: string, isBc: boolean): number {
  return isBc ? 1 - Number(digits) : Number(digits);
}

const spell = (year: number): string => (year < 0 ? '-' : '') + String(Math.abs(year)).padStart(4, '0');

/** The years in a WordNet gloss, such as "(1819-1891)". A year marked as doubtful is left out. */
export function lifeYears(gloss: string): LifeYears {
  const span = /\((\d+)?(\?)?( BC)? ?(?:-|to) ?(AD )?(\d+)?(\?)?( BC| AD)?\)$/.exec(gloss);
  if (span) {
    const [, from, fromDoubt, fromBc, , to, toDoubt, era] = span;
    const born = from ? astronomical(from, Boolean(fromBc) || era === ' BC') : undefined;
    const died = to ? astronomical(to, era === ' BC') : undefined;
    if (born !== undefined && died !== undefined && (died < born || died - born > LONGEST_LIFE)) return {};
    // For a few rulers the span is that of the reign, which ended with their death.
    const isShort = died !== undefined && born !== undefined && died - born < SHORTEST_PAPAL_LIFE;
    const isReign = gloss.includes(`from ${from} to ${to}`) || (isShort && /\bpope\b/.test(gloss));
    return {
      born: born === undefined || fromDoubt || isReign ? undefined : spell(born),
      died: died === undefined || toDoubt ? undefined : spell(died),
    };
  }
  const single = /\((born|died) (?:in [A-Za-z ]+ )?(?:in )?(\d+)( BC)?\)/.exec(gloss);
  return single ? { [single[1]]: spell(astronomical(single[2], Boolean(single[3]))) } : {};
}
