import type { ReactNode } from 'react';
import { plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { ChangePreview, ChangePreviewLine } from '../../worker/operations/change-preview.ts';
import { classes } from '../kit/classes.ts';
import { Badge, Callout, Muted } from '../kit/parts.tsx';
import { Term } from '../kit/term.tsx';
import own from './change-preview.module.css';
import styles from './preview.module.css';
import { TermWithLabel } from './term-with-label.tsx';
import { usePagedLines } from './use-paged-lines.ts';

const TONES = { added: 'success', removed: 'danger', changed: 'warning' } as const;

function LineContent({ line }: { line: ChangePreviewLine }): ReactNode {
  if (line.mark === 'resource') {
    return (
      <>
        <h3 className={styles.terms}>
          <TermWithLabel term={line.resource} />
        </h3>
        <Muted>{plural(line.count, 'triple')}</Muted>
      </>
    );
  }
  const [subject, predicate, object, graph] = line.quad;
  return (
    <>
      <Badge tone={TONES[line.mark]}>{line.mark}</Badge>
      <div className={styles.predicate}>
        {line.isNested && <Term term={subject} display="prefixed" />}
        <Term term={predicate} />
      </div>
      <div className={classes(styles.terms, styles.value)}>
        <TermWithLabel term={object} />
        {graph.kind !== 'default' && (
          <span className={styles.graph}>
            <Muted>in</Muted> <Term term={graph} display="prefixed" />
          </span>
        )}
        {line.was.length > 0 && <Muted>was</Muted>}
        {line.was.map((term, at) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: one term may have stood in two positions
          <del key={at} className={own.was}>
            <Term term={{ ...term, label: undefined }} display="prefixed" />
          </del>
        ))}
      </div>
    </>
  );
}

/** The triples of a change, under a heading for each resource. */
export function ChangeLines({ preview }: { preview: ChangePreview }): ReactNode {
  const { scroller, list, lineAt, error } = usePagedLines(preview, preview.lineCount, (start, end) =>
    worker.preview.lines(preview.id, start, end),
  );
  if (error) return <Callout tone="danger">{error}</Callout>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds no control
    <div ref={scroller} className={styles.lines} tabIndex={0}>
      <ul aria-label="Changed triples" style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => {
          const line = lineAt(index);
          return (
            <li
              key={index}
              ref={list.measureElement}
              data-index={index}
              aria-setsize={preview.lineCount}
              aria-posinset={index + 1}
              className={classes(own.line, line?.mark === 'resource' && own.resource)}
              style={{ transform: `translateY(${start}px)` }}
            >
              {line && <LineContent line={line} />}
            </li>
          );
        })}
      </ul>
    </div>
  );
}
