import { type ReactNode, useId, useState } from 'react';
import type {
  ConflictChoice,
  ConflictChoices,
  ConflictSide,
  ConflictView,
} from '../../resources/differences/conflicts.ts';
import { grouped, plural } from '../../text/plural.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Muted } from '../kit/parts.tsx';
import styles from './conflicts.module.css';
import { TermWords } from './shown-term.tsx';

export interface ConflictQuestion {
  /** What has happened, in a sentence or two. */
  readonly intro: string;
  /** The headings of the two columns. */
  readonly sides: Readonly<Record<'mine' | 'other', string>>;
  readonly conflicts: readonly ConflictView[];
}

const AT_A_TIME = 50;
const SIDES = ['mine', 'other'] as const;

function Statements({ side: { statements, leftOut }, nothing }: { side: ConflictSide; nothing: string }): ReactNode {
  return (
    <span className={styles.statements}>
      {statements.length === 0 && <em>{nothing}</em>}
      {statements.map(({ subject, property, value }, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the list never changes
        <span key={at}>
          {subject && <TermWords term={subject} />} {property && <Muted>{property.words[0].text}: </Muted>}
          <TermWords term={value} />
        </span>
      ))}
      {leftOut > 0 && <Muted>and {grouped(leftOut)} more</Muted>}
    </span>
  );
}

interface ConflictProps extends Pick<ConflictQuestion, 'sides'> {
  readonly conflict: ConflictView;
  readonly choice?: ConflictChoice;
  readonly onChoose: (choice: ConflictChoice) => void;
}

function Conflict({ conflict, sides, choice, onChoose }: ConflictProps): ReactNode {
  const name = useId();
  const { about, base, mayKeepBoth } = conflict;
  const radio = (value: ConflictChoice): ReactNode => (
    <input type="radio" name={name} checked={choice === value} onChange={() => onChoose(value)} />
  );
  return (
    <fieldset className={styles.conflict}>
      <legend>
        <TermWords term={about} />
      </legend>
      {SIDES.map((side) => (
        // biome-ignore lint/a11y/noLabelWithoutControl: `radio` makes the control
        <label key={side} className={styles.side}>
          {radio(side)}
          <span className="visually-hidden">{sides[side]}: </span>
          <Statements side={conflict[side]} nothing={base ? 'Deleted' : 'Not there'} />
        </label>
      ))}
      {mayKeepBoth && (
        // biome-ignore lint/a11y/noLabelWithoutControl: `radio` makes the control
        <label className={styles.below}>{radio('both')} Keep both</label>
      )}
      {base?.statements.length === 1 && (
        <div className={styles.below}>
          <Muted>Before either edit</Muted> <Statements side={base} nothing="" />
        </div>
      )}
    </fieldset>
  );
}

export function ConflictDialog({
  intro,
  sides,
  conflicts,
  onClose,
}: ConflictQuestion & { onClose: (choices?: ConflictChoices) => void }): ReactNode {
  const [choices, setChoices] = useState<ConflictChoices>({});
  const [shown, setShown] = useState(AT_A_TIME);
  const open = conflicts.filter(({ key }) => !choices[key]).length;
  return (
    <Dialog
      title="Which edit should stay?"
      wide
      onClose={() => onClose()}
      footer={
        <>
          <span role="status" className={styles.count}>
            {open > 0 ? `${plural(open, 'conflict')} to decide` : 'All decided'}
          </span>
          <Button onPress={() => onClose()}>Cancel</Button>
          <Button variant="primary" isDisabled={open > 0} onPress={() => onClose(choices)}>
            Apply
          </Button>
        </>
      }
    >
      <p>{intro}</p>
      <div className={styles.heads}>
        {SIDES.map((side) => (
          <div key={side}>
            <h3>{sides[side]}</h3>
            {conflicts.length > 1 && (
              <Button
                aria-label={`Choose all: ${sides[side]}`}
                onPress={() => setChoices(Object.fromEntries(conflicts.map(({ key }) => [key, side])))}
              >
                Choose all
              </Button>
            )}
          </div>
        ))}
      </div>
      {conflicts.slice(0, shown).map((conflict) => (
        <Conflict
          key={conflict.key}
          conflict={conflict}
          sides={sides}
          choice={choices[conflict.key]}
          onChoose={(choice) => setChoices({ ...choices, [conflict.key]: choice })}
        />
      ))}
      {conflicts.length > shown && (
        <div>
          <Button onPress={() => setShown(shown + AT_A_TIME)}>
            Show more ({grouped(conflicts.length - shown)} left)
          </Button>
        </div>
      )}
    </Dialog>
  );
}
