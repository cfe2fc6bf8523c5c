import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { FacetName } from '../../search/request.ts';
import { grouped } from '../../text/plural.ts';
import { classes } from '../kit/classes.ts';
import styles from './facets.module.css';
import { type Chip, changeSearch, useSearch } from './search-state.ts';
import type { Answered } from './use-results.ts';

const TITLES: Readonly<Record<FacetName, string>> = { class: 'Class', predicate: 'Predicate', domain: 'Domain' };
const SHOWN_AT_FIRST = 3;

/** The facet values in force. Each can be turned into its opposite, or removed. */
export function Chips(): ReactNode {
  const chips = useSearch((state) => state.chips);
  if (chips.length === 0) return null;
  const turn = (chip: Chip): void =>
    changeSearch({ chips: chips.map((other) => (other === chip ? { ...chip, isExcluded: !chip.isExcluded } : other)) });
  return (
    <fieldset aria-label="Chosen facets" className={styles.chips}>
      {chips.map((chip) => (
        <span key={`${chip.facet} ${chip.value}`} className={classes(styles.chip, chip.isExcluded && styles.excluded)}>
          <button
            type="button"
            title={chip.isExcluded ? 'Keep only these' : 'Exclude these instead'}
            onClick={() => turn(chip)}
          >
            {chip.facet} {chip.isExcluded ? 'is not' : 'is'} <b>{chip.name}</b>
          </button>
          <button
            type="button"
            aria-label={`Remove ${chip.name}`}
            onClick={() => changeSearch({ chips: chips.filter((other) => other !== chip) })}
          >
            <X aria-hidden />
          </button>
        </span>
      ))}
    </fieldset>
  );
}

function Facet({ facet, found: { reply, names } }: { facet: FacetName; found: Answered }): ReactNode {
  const chips = useSearch((state) => state.chips);
  const [showsAll, setShowsAll] = useState(false);
  const isChosen = (value: string): boolean => chips.some((chip) => chip.facet === facet && chip.value === value);
  const open = (reply.facets?.[facet] ?? []).filter(({ value }) => !isChosen(value));
  // A value that every result has narrows nothing, so it comes last.
  const counts = open.toSorted((a, b) => +(a.count === reply.total) - +(b.count === reply.total));
  if (counts.length === 0) return null;
  const hidden = counts.length - SHOWN_AT_FIRST;
  return (
    <fieldset aria-label={`${TITLES[facet]} facet`} className={styles.facet}>
      <span className={styles.title}>{TITLES[facet]}</span>
      <div className={styles.values}>
        {(showsAll ? counts : counts.slice(0, SHOWN_AT_FIRST)).map(({ value, count }) => {
          const name = names.get(value) ?? value;
          return (
            <button
              key={value}
              type="button"
              title={value}
              onClick={() => changeSearch({ chips: [...chips, { facet, value, name, isExcluded: false }] })}
            >
              <span>{name}</span> <small>{grouped(count)}</small>
            </button>
          );
        })}
        {hidden > 0 && (
          <button type="button" aria-expanded={showsAll} className={styles.more} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'fewer' : `${hidden} more`}
          </button>
        )}
      </div>
    </fieldset>
  );
}

export function Facets({ found }: { found: Answered }): ReactNode {
  return (
    <div className={styles.facets}>
      {(Object.keys(TITLES) as FacetName[]).map((facet) => (
        <Facet key={facet} facet={facet} found={found} />
      ))}
    </div>
  );
}
