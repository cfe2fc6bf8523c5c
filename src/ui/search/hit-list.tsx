import { type ReactNode, useState } from 'react';
import type { SearchHit } from '../../search/request.ts';
import { grouped } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import { Marked } from '../kit/marked.tsx';
import { Badge, Callout } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { previewFromLibrary } from '../preview/show-preview.tsx';
import { ScoreTree } from '../profile-parts/score-tree.tsx';
import { reportError } from '../state/notices.ts';
import { revealResource } from '../state/reveal.ts';
import { FieldLines } from './hit-fields.tsx';
import styles from './hits.module.css';
import type { Answered } from './use-results.ts';

const TYPES_SHOWN = 2;

interface HitProps {
  readonly hit: SearchHit;
  readonly found: Answered;
}

function openHit({ collection, link }: SearchHit): void {
  (collection === 'library' ? previewFromLibrary(link) : revealResource(link)).catch(reportError);
}

function Why({ hit, found }: HitProps): ReactNode {
  const { value, error } = useAnswer(
    (signal) => worker.search.why(found.inquiry, hit.collection, hit.link, signal),
    [found],
  );
  if (error) return <Callout tone="danger">{error}</Callout>;
  return <div className={styles.why}>{value && <ScoreTree explanation={value.explanation} />}</div>;
}

function Hit({ hit, found }: HitProps): ReactNode {
  const { link, heading, description, types, snippets, fields, collection } = hit;
  const { names, inquiry } = found;
  const [showsWhy, setShowsWhy] = useState(false);
  const isInLibrary = collection === 'library';
  const open = (): void => openHit(hit);
  return (
    <li className={styles.hit}>
      <div className={styles.head}>
        <button
          type="button"
          className={styles.title}
          title={isInLibrary ? 'Preview its triples, to merge them into the document' : 'Go to its rows'}
          onClick={open}
        >
          <Marked {...heading} />
        </button>
        {types.slice(0, TYPES_SHOWN).map((type) => (
          <span key={type} title={type} className={styles.note}>
            {names.get(type)}
          </span>
        ))}
        {inquiry.scope === 'both' && isInLibrary && <Badge tone="info">library</Badge>}
      </div>
      {snippets.map((snippet) => (
        <p key={`${snippet.predicate} ${snippet.text}`} className={styles.snippet}>
          <span title={snippet.predicate} className={styles.note}>
            {names.get(snippet.predicate)}
          </span>{' '}
          <Marked {...snippet} />
        </p>
      ))}
      {snippets.length === 0 && description && (
        <p className={styles.snippet}>
          <bdi>{description}</bdi>
        </p>
      )}
      <FieldLines fields={fields} names={names} />
      <div className={styles.foot}>
        <span title={link} className={styles.link}>
          {names.get(link)}
        </span>
        {isInLibrary && (
          <button type="button" onClick={open}>
            Preview
          </button>
        )}
        <button type="button" aria-expanded={showsWhy} onClick={() => setShowsWhy(!showsWhy)}>
          Why this result?
        </button>
      </div>
      {showsWhy && <Why hit={hit} found={found} />}
    </li>
  );
}

export function HitList({ found, label = 'Hits' }: { found: Answered; label?: string }): ReactNode {
  return (
    <ol aria-label={label} className={styles.hits}>
      {found.reply.hits.map((hit) => (
        <Hit key={`${hit.collection} ${hit.link}`} hit={hit} found={found} />
      ))}
    </ol>
  );
}

/** The near matches come after the results, where the one that was probably meant could be missed. */
export function LikelyMatch({ hit }: { hit: SearchHit }): ReactNode {
  return (
    <p className={styles.hit}>
      <span>
        Did you mean{' '}
        <button type="button" className={styles.title} onClick={() => openHit(hit)}>
          <bdi>{hit.heading.text}</bdi>
        </button>
        ?
      </span>
    </p>
  );
}

export function NearList({ found }: { found: Answered }): ReactNode {
  if (!found.near) return null;
  const { request, reply } = found.near;
  const part = reply.total > reply.hits.length ? `The best ${reply.hits.length} of ${grouped(reply.total)}. ` : '';
  return (
    <>
      <div className={styles.near}>
        <h2>Near matches</h2>
        <p className={styles.note}>{part}They are spelt or punctuated otherwise, and are not counted as results.</p>
      </div>
      <HitList label="Near matches" found={{ ...found, reply, inquiry: { ...found.inquiry, request } }} />
    </>
  );
}
