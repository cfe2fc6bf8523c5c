import { Search } from 'lucide-react';
import { memo, type ReactNode, useId, useState } from 'react';
import { countryName } from '../../../fetch/linking/countries.ts';
import { plural } from '../../../text/plural.ts';
import { Button, IconButton } from '../../kit/button.tsx';
import { Badge, Muted } from '../../kit/parts.tsx';
import { reporting } from '../../state/notices.ts';
import { HitSummary } from '../hit-list.tsx';
import styles from './link-dialog.module.css';
import type { LinkOutcome, Review, Reviewing } from './use-reviews.ts';

interface ReviewItemProps extends Pick<Reviewing, 'decide' | 'searchAgain'> {
  readonly review: Review;
  readonly predicate: string;
}

const FIRST_SHOWN = 3;

function State({ review: { outcome, needsChoice, isWaiting, isAnswered } }: { review: Review }): ReactNode {
  if (typeof outcome === 'object') return <Badge tone="success">matched</Badge>;
  if (outcome === 'local') return <Badge tone="info">new</Badge>;
  if (needsChoice) return <Badge tone="warning">choose</Badge>;
  return <Badge>{isWaiting ? 'waiting' : isAnswered ? 'no match' : 'not looked up'}</Badge>;
}

function OtherWords({ text, onSearch }: { text: string; onSearch: (words: string) => void }): ReactNode {
  const [words, setWords] = useState('');
  return (
    <form
      className={styles.again}
      onSubmit={(event) => {
        event.preventDefault();
        onSearch(words.trim() || text);
      }}
    >
      <input
        aria-label={`Other words for ${text}`}
        placeholder="Search in other words"
        dir="auto"
        value={words}
        onChange={({ target }) => setWords(target.value)}
      />
      <IconButton type="submit" icon={Search} label={`Search again for ${text}`} />
    </form>
  );
}

export const ReviewItem = memo(({ review, predicate, decide, searchAgain }: ReviewItemProps): ReactNode => {
  const { value, ranking, outcome } = review;
  const { key, text, rows, example, clues } = value;
  const name = useId();
  const [showsAll, setShowsAll] = useState(false);
  const chosen = typeof outcome === 'object' ? outcome.iri : outcome;
  const namesakes = ranking.ranked.filter(({ likeness }) => likeness !== 'other').length;
  const shown = ranking.ranked.filter(
    ({ candidate }, at) => showsAll || at < (namesakes || FIRST_SHOWN) || candidate.iri === chosen,
  );
  const radio = (choice: LinkOutcome): ReactNode => (
    <input
      type="radio"
      name={name}
      checked={chosen === (typeof choice === 'object' ? choice.iri : choice)}
      onChange={() => decide(key, choice)}
      // Confirming what is ticked already is a decision too.
      onClick={() => decide(key, choice)}
    />
  );
  const years = [...clues.made, ...clues.dated].sort((a, b) => a - b);
  const span = [...new Set([years[0], years.at(-1)])].join('–');
  const context = [example + (rows.length > 1 ? ` and ${rows.length - 1} more` : ''), span];
  if (clues.country) context.push(countryName(clues.country));
  return (
    <li aria-label={text} className={styles.item}>
      <div className={styles.text}>
        <span>
          <bdi>{text}</bdi> <State review={review} />
        </span>
        <Muted>
          {predicate} of {context.filter(Boolean).join(' · ')}
        </Muted>
      </div>
      <div role="radiogroup" aria-label={`Resources for ${text}`} className={styles.choices}>
        {shown.map(({ candidate, list, pros, cons }) => (
          // biome-ignore lint/a11y/noLabelWithoutControl: `radio` makes the control
          <label key={candidate.iri} className={styles.candidate}>
            {radio(candidate)}
            <HitSummary hit={candidate}>
              {list === 0 && <Badge tone="info">in this document </Badge>}
              {pros.length > 0 && <Badge tone="success">{pros.join(', ')} </Badge>}
              {cons.length > 0 && <Badge tone="danger">{cons.join(', ')} </Badge>}
            </HitSummary>
          </label>
        ))}
        <div className={styles.others}>
          {/* biome-ignore lint/a11y/noLabelWithoutControl: as above */}
          <label>{radio('local')} New local resource</label>
          {/* biome-ignore lint/a11y/noLabelWithoutControl: as above */}
          <label>{radio('text')} Keep the text</label>
          {shown.length < ranking.ranked.length && (
            <Button variant="quiet" onPress={() => setShowsAll(true)}>
              {plural(ranking.ranked.length - shown.length, 'more result')}
            </Button>
          )}
          <OtherWords text={text} onSearch={reporting((words) => searchAgain(value, words))} />
        </div>
      </div>
    </li>
  );
});
