import { ArrowLeft, ArrowRight, LocateFixed, Plus, Waypoints } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { isWebIri } from '../../rdf/iri.ts';
import { localName } from '../../rdf/prefixes.ts';
import type { TermKey } from '../../rdf/terms.ts';
import { grouped } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { LinkGroup, Resource } from '../../worker/resources/resource-api.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { Callout, EmptyState, Muted, Row } from '../kit/parts.tsx';
import { Term, TermLink } from '../kit/term.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { openExample } from '../open/open-document.ts';
import { fillAddRow } from '../state/add-row.ts';
import { useDocument, useDocumentVersion } from '../state/document.ts';
import { usePanels, useSelectedResource } from '../state/panels.ts';
import { revealResource } from '../state/reveal.ts';
import { moveCursor } from '../state/table.ts';
import { typedText } from '../terms/drafts.ts';
import styles from './resource.module.css';

const FIRST_VALUES = 12;
const MORE_VALUES = 200;
const VALUE_LENGTH = 200;
const DESCRIPTION_LENGTH = 1200;

const clipped = (text: string, length: number): string => (text.length > length ? `${text.slice(0, length)}…` : text);

function Links({
  title,
  groups,
  onMore,
}: {
  title: string;
  groups: readonly LinkGroup[];
  onMore: () => void;
}): ReactNode {
  const total = groups.reduce((sum, group) => sum + group.total, 0);
  return (
    <section aria-label={title} className={styles.links}>
      <h3>
        {title} · {grouped(total)}
      </h3>
      <dl>
        {groups.map(({ predicate, values, total }) => (
          <div key={predicate.key} className={styles.group}>
            <dt>
              <TermLink term={predicate} wrap={predicate.short !== undefined} />
            </dt>
            {values.map(({ row, term }) => (
              <dd key={row}>
                {term.kind === 'literal' ? (
                  <Term term={{ ...term, value: clipped(term.value, VALUE_LENGTH) }} wrap />
                ) : (
                  <TermLink term={term} />
                )}
                {term.label && <Muted> {clipped(term.label, VALUE_LENGTH)}</Muted>}
              </dd>
            ))}
            {total > values.length && (
              <dd>
                <Button onPress={onMore}>{grouped(total - values.length)} more</Button>
              </dd>
            )}
          </div>
        ))}
      </dl>
    </section>
  );
}

function Heading({ resource }: { resource: Resource }): ReactNode {
  const { term, types, outgoing } = resource;
  const isOutside = term.kind === 'iri' && outgoing.length === 0;
  const known = useAnswer(
    () => (isOutside ? worker.completion.describe(term.value) : undefined),
    [isOutside, term.value],
  );
  const vocabularyTerm = known.value?.iri === term.value ? known.value : undefined;
  const description = resource.description ?? vocabularyTerm?.description;
  const name = term.label ?? vocabularyTerm?.label ?? (term.kind === 'iri' ? localName(term.value) : term.value);
  return (
    <div className={styles.heading}>
      <h2 dir="auto">{clipped(name, VALUE_LENGTH) || term.value}</h2>
      <p className={styles.identifier}>
        {term.kind === 'iri' && isWebIri(term.value) ? (
          <a href={term.value} target="_blank" rel="noopener noreferrer">
            {term.value}
          </a>
        ) : (
          ({ iri: term.value, blank: `Blank node ${term.value}` }[term.kind as string] ?? 'Triple term')
        )}
      </p>
      {types.length > 0 && (
        <Row>
          {types.map((type) => (
            <span key={type.key} className={styles.type}>
              <TermLink term={type} />
            </span>
          ))}
        </Row>
      )}
      {description && <p dir="auto">{clipped(description, DESCRIPTION_LENGTH)}</p>}
    </div>
  );
}

function ResourceView({ resourceKey }: { resourceKey: TermKey }): ReactNode {
  const version = useDocumentVersion();
  const { trail, position } = usePanels();
  const [expanded, setExpanded] = useState({ resourceKey, perGroup: FIRST_VALUES });
  const perGroup = expanded.resourceKey === resourceKey ? expanded.perGroup : FIRST_VALUES;
  const { value: resource, error } = useAnswer(
    () => (version === undefined ? undefined : worker.resource.describe(resourceKey, perGroup)),
    [resourceKey, perGroup, version],
  );
  const showMore = (): void => setExpanded({ resourceKey, perGroup: perGroup + MORE_VALUES });
  const go = (step: number) => (): void => usePanels.setState({ position: position + step });
  return (
    <>
      <div className={styles.bar}>
        <IconButton icon={ArrowLeft} label="Back" isDisabled={position <= 0} onPress={go(-1)} />
        <IconButton icon={ArrowRight} label="Forward" isDisabled={position >= trail.length - 1} onPress={go(1)} />
        <Button
          variant="quiet"
          icon={Plus}
          isDisabled={!resource || resource.term.kind === 'triple'}
          onPress={() => resource && fillAddRow([typedText(resource.term), '', '', ''], 1)}
        >
          Add a fact
        </Button>
        <Button variant="quiet" icon={LocateFixed} onPress={() => revealResource(resourceKey)}>
          Show in table
        </Button>
      </div>
      <div className={styles.content}>
        {error && <Callout tone="danger">{error}</Callout>}
        {resource && (
          <>
            <Heading resource={resource} />
            <Links title="Outgoing" groups={resource.outgoing} onMore={showMore} />
            <Links title="Incoming" groups={resource.incoming} onMore={showMore} />
          </>
        )}
      </div>
    </>
  );
}

export function ResourcePanel(): ReactNode {
  const key = useSelectedResource();
  const size = useDocument(({ status }) => status?.size);
  if (key !== undefined) return <ResourceView resourceKey={key} />;
  return (
    <EmptyState
      icon={Waypoints}
      title="One resource at a time"
      text="Select a row to see its subject: its label, its types, and what it links to and from."
    >
      {size ? (
        <Button onPress={() => moveCursor(0, 0)}>Show the first one</Button>
      ) : (
        <Button onPress={openExample}>Try the example</Button>
      )}
    </EmptyState>
  );
}
