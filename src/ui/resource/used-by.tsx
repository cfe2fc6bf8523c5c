import { ChevronDown, ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { TermKey } from '../../rdf/terms.ts';
import { grouped } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { UseGroup } from '../../worker/resources/used-by.ts';
import { IconButton } from '../kit/button.tsx';
import { Callout } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import styles from './resource.module.css';
import { Expression, ResourceName } from './resource-name.tsx';

function Uses({ resourceKey, group }: { resourceKey: TermKey; group: UseGroup }): ReactNode {
  const { predicate, name, title, total, first } = group;
  const [isOpen, setOpen] = useState(first !== undefined);
  const [from, setFrom] = useState(0);
  const asked = useAnswer(
    () => (isOpen && (from > 0 || !first) ? worker.resource.uses(resourceKey, predicate, from) : undefined),
    [isOpen, from, group],
  );
  const page = asked.value ?? first;
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <div className={styles.uses}>
      <button type="button" aria-expanded={isOpen} title={title} onClick={() => setOpen(!isOpen)}>
        <Chevron aria-hidden />
        {name} <span className={styles.count}>{grouped(total)}</span>
      </button>
      {asked.error && <Callout tone="danger">{asked.error}</Callout>}
      {isOpen && page && (
        <ul aria-label={`Used as ${name}`}>
          {page.uses.map(({ id, user, text, through }) => (
            <li key={id}>
              <ResourceName term={user} text={text} />
              {through && (
                <span className={styles.through}>
                  {through.name} {through.expression && <Expression pieces={through.expression} />}
                </span>
              )}
            </li>
          ))}
        </ul>
      )}
      {isOpen && page && total > page.size && (
        <div className={styles.pager}>
          <IconButton
            icon={ChevronLeft}
            label="Previous page"
            isDisabled={page.from === 0}
            onPress={() => setFrom(page.from - page.size)}
          />
          <IconButton
            icon={ChevronRight}
            label="Next page"
            isDisabled={page.from + page.size >= total}
            onPress={() => setFrom(page.from + page.size)}
          />
          {grouped(page.from + 1)}–{grouped(page.from + page.uses.length)} of {grouped(total)}
        </div>
      )}
    </div>
  );
}

export function UsedBy({ resourceKey, groups }: { resourceKey: TermKey; groups: readonly UseGroup[] }): ReactNode {
  const total = groups.reduce((sum, group) => sum + group.total, 0);
  return (
    <section aria-label="Used by" className={styles.section}>
      <h3>Used by · {grouped(total)}</h3>
      {groups.map((group) => (
        <Uses key={group.predicate} resourceKey={resourceKey} group={group} />
      ))}
      {total === 0 && <p className={styles.identifier}>Nothing in this document links to it.</p>}
    </section>
  );
}
