import { type ReactNode, useState } from 'react';
import type { ListedPreset } from '../../../fetch/presets/preset-catalog.ts';
import type { TermView } from '../../../rdf/term-view.ts';
import { plural } from '../../../text/plural.ts';
import type { TextPredicate } from '../../../worker/fetch/text-values.ts';
import { Button } from '../../kit/button.tsx';
import { Checkbox, Muted } from '../../kit/parts.tsx';
import { PresetOptions } from '../preset-options.tsx';
import styles from './link-dialog.module.css';
import type { LinkSource } from './use-reviews.ts';

/** More live presets than this are folded away, to leave the room to the names. */
const MOST_LISTED = 3;

export const shortName = ({ short, value }: TermView): string => short ?? value;

export const toggled = (list: readonly string[], item: string, on: boolean): string[] => [
  ...list.filter((other) => other !== item),
  ...(on ? [item] : []),
];

interface PredicateChoiceProps {
  readonly predicates: readonly TextPredicate[];
  /** Whether the dialog was opened on selected rows, whose predicates these are. */
  readonly hasRows: boolean;
  readonly whole: readonly string[];
  readonly onChange: (whole: string[]) => void;
}

export function PredicateChoice({ predicates, hasRows, whole, onChange }: PredicateChoiceProps): ReactNode {
  const isListed = ({ predicate, presets }: TextPredicate): boolean =>
    hasRows || presets.length > 0 || whole.includes(predicate.key);
  const others = predicates.filter((each) => !isListed(each));
  return (
    <fieldset aria-label="Whole predicates" className={styles.sources}>
      <Muted>{hasRows ? 'Also all of' : 'Link all of'}</Muted>
      {predicates.filter(isListed).map(({ predicate, rows }) => (
        <Checkbox
          key={predicate.key}
          checked={whole.includes(predicate.key)}
          onChange={(on) => onChange(toggled(whole, predicate.key, on))}
        >
          {shortName(predicate)} <Muted>{plural(rows, 'row')}</Muted>
        </Checkbox>
      ))}
      {others.length > 0 && (
        <select aria-label="Also link" value="" onChange={({ target }) => onChange([...whole, target.value])}>
          <option value="">Another predicate…</option>
          {others.map(({ predicate, rows }) => (
            <option
              key={predicate.key}
              value={predicate.key}
            >{`${shortName(predicate)} (${plural(rows, 'row')})`}</option>
          ))}
        </select>
      )}
    </fieldset>
  );
}

interface SourceChoiceProps {
  readonly sources: readonly LinkSource[];
  readonly ticked: readonly string[];
  /** The presets that could be added. */
  readonly others: readonly ListedPreset[];
  readonly onTick: (id: string, on: boolean) => void;
  readonly onAdd: (id: string) => void;
}

export function SourceChoice({ sources, ticked, others, onTick, onAdd }: SourceChoiceProps): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const unasked = sources.filter(({ id, host }) => host && !ticked.includes(id));
  const shown = showsAll || unasked.length <= MOST_LISTED ? sources : sources.filter((each) => !unasked.includes(each));
  return (
    <fieldset aria-label="Where to look" className={styles.sources}>
      <Muted>Look in</Muted>
      {shown.map(({ id, label, host }) => (
        <Checkbox key={id} checked={ticked.includes(id)} onChange={(on) => onTick(id, on)}>
          {label} {host && <Muted>{host}</Muted>}
        </Checkbox>
      ))}
      {shown.length < sources.length && (
        <Button onPress={() => setShowsAll(true)}>{plural(unasked.length, 'live service')}…</Button>
      )}
      <select aria-label="Also look in" value="" onChange={({ target }) => onAdd(target.value)}>
        <option value="">Another preset…</option>
        <PresetOptions presets={others} />
      </select>
      {shown.some(({ host }) => host) && <Muted>The texts are sent to a host only once you tick its preset.</Muted>}
    </fieldset>
  );
}

interface LocalTypesProps {
  readonly predicates: readonly TextPredicate[];
  readonly typeOf: (predicate: string) => string | undefined;
  readonly onChange: (predicate: string, type: string) => void;
}

export function LocalTypes({ predicates, typeOf, onChange }: LocalTypesProps): ReactNode {
  return predicates.map(({ predicate, types }) => (
    <label key={predicate.key} className={styles.type}>
      <Muted>A new {shortName(predicate)} is a</Muted>
      <select value={typeOf(predicate.key) ?? ''} onChange={({ target }) => onChange(predicate.key, target.value)}>
        {types.map((type) => (
          <option key={type.key} value={type.key}>
            {shortName(type)}
          </option>
        ))}
        <option value="">resource with no type</option>
      </select>
    </label>
  ));
}
