import { ArrowLeft, ArrowRight, ChevronDown, ChevronRight, ListPlus, LocateFixed, SquarePlus } from 'lucide-react';
import { Fragment, type ReactNode, useEffect, useRef, useState } from 'react';
import { isWebIri } from '../../rdf/iri.ts';
import { localName } from '../../rdf/prefixes.ts';
import type { TermKey } from '../../rdf/terms.ts';
import { plural } from '../../text/plural.ts';
import { worker, workerFor } from '../../worker/client.ts';
import type { ShownResource } from '../../worker/resources/form-api.ts';
import type { FormLimits } from '../../worker/resources/form-view.ts';
import { IconButton } from '../kit/button.tsx';
import { Callout } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { showNewResource } from '../operations/new-resource/show-new-resource.tsx';
import { ResourceActions } from '../operations/resource-actions.tsx';
import { fillAddRow } from '../state/add-row.ts';
import { useDocument, useDocumentVersion } from '../state/document.ts';
import { notifyWithUndo } from '../state/history.ts';
import { reportError } from '../state/notices.ts';
import { usePanels } from '../state/panels.ts';
import { useProblemsVersion } from '../state/problems.ts';
import { revealResource } from '../state/reveal.ts';
import { typedText } from '../terms/drafts.ts';
import { FieldList } from './form/field-list.tsx';
import { type FormActions, FormContext } from './form/form-context.ts';
import { FormProblems } from './form/form-problems.tsx';
import { Neighbourhood } from './neighbourhood/neighbourhood.tsx';
import styles from './resource.module.css';
import { ResourceName } from './resource-name.tsx';
import { UsedBy } from './used-by.tsx';

const MORE_VALUES = 100;
const NAME_LENGTH = 200;

function Heading({ resource: { term, ancestors, fields } }: { resource: ShownResource }): ReactNode {
  const isOutside = term.kind === 'iri' && fields.every(({ total }) => total === 0);
  const { value: known } = useAnswer(
    () => (isOutside ? worker.completion.describe(term.value) : undefined),
    [isOutside],
  );
  const ownName = fields.find(({ group, values }) => group === 'Names' && values.length > 0)?.values[0].text;
  const name =
    term.label ?? ownName ?? term.summary ?? known?.label ?? (term.kind === 'iri' ? localName(term.value) : term.value);
  return (
    <div className={styles.heading}>
      {ancestors.length > 0 && (
        <nav aria-label="Ancestors" className={styles.ancestors}>
          {ancestors.map((ancestor) => (
            <Fragment key={ancestor.key}>
              <ResourceName term={ancestor} /> <span aria-hidden>›</span>{' '}
            </Fragment>
          ))}
        </nav>
      )}
      <h2 dir="auto" tabIndex={-1}>
        {(name.length > NAME_LENGTH ? `${name.slice(0, NAME_LENGTH)}…` : name) || term.value}
      </h2>
      <p className={styles.identifier}>
        {term.kind === 'iri' && isWebIri(term.value) ? (
          <a href={term.value} target="_blank" rel="noopener noreferrer">
            {term.value}
          </a>
        ) : (
          ({ iri: term.value, blank: `Blank node ${term.value}` }[term.kind as string] ?? 'Triple term')
        )}
      </p>
      {isOutside && <p dir="auto">{known?.description ?? 'This document says nothing about it yet.'}</p>}
    </div>
  );
}

export function ResourceView({ resourceKey }: { resourceKey: TermKey }): ReactNode {
  const version = useDocumentVersion();
  const documentId = useDocument(({ status }) => status?.id);
  const { trail, position } = usePanels();
  const [limits, setLimits] = useState<FormLimits>({});
  // The fields follow the shapes, which arrive with the problems.
  const checked = useProblemsVersion();
  const { value: resource, error } = useAnswer(
    () => (version === undefined ? undefined : worker.resource.describe(resourceKey, limits)),
    [resourceKey, limits, version, checked],
  );
  const { value: found = [] } = useAnswer(
    () => (checked === undefined ? undefined : worker.problems.ofResource(resourceKey)),
    [resourceKey, checked],
  );
  const problems = found.filter((problem) => problem.resource === resource?.term.key);
  const inView = resource?.fields
    .filter(({ total, required }) => total > 0 || required)
    .map(({ predicate }) => predicate);
  const [showsDrawing, setShowsDrawing] = useState(false);
  const content = useRef<HTMLDivElement>(null);
  const hadFocus = useRef(false);
  const shownKey = resource?.term.key;

  // The link that was followed has gone with the form that it was in.
  useEffect(() => {
    if (shownKey === undefined) return;
    content.current?.closest('[role=tabpanel]')?.scrollTo({ top: 0 });
    if (hadFocus.current && document.activeElement === document.body) content.current?.querySelector('h2')?.focus();
    hadFocus.current = false;
  }, [shownKey]);

  const actions: FormActions = {
    async apply(edit) {
      const { step, removed } = await workerFor(documentId).resource.edit(edit);
      if (edit.do === 'remove') notifyWithUndo(`Removed ${plural(removed, 'triple')}.`, step);
    },
    problemsAt: (subject, predicate) =>
      problems.filter((one) => one.resource === subject && one.predicate === predicate),
    showMore: (id, shown) => setLimits({ ...limits, [id]: shown + MORE_VALUES }),
  };
  const go = (step: number) => (): void => usePanels.setState({ position: position + step });
  const isEditable = resource !== undefined && resource.term.kind !== 'triple';
  return (
    <>
      <div className={styles.bar}>
        <IconButton icon={ArrowLeft} label="Back" isDisabled={position <= 0} onPress={go(-1)} />
        <IconButton icon={ArrowRight} label="Forward" isDisabled={position >= trail.length - 1} onPress={go(1)} />
        <IconButton
          icon={SquarePlus}
          label="New resource"
          onPress={() => showNewResource({ like: resourceKey }).catch(reportError)}
        />
        <IconButton
          icon={ListPlus}
          label="Add a fact"
          isDisabled={!isEditable}
          onPress={() => resource && fillAddRow([typedText(resource.term), '', '', ''], 1)}
        />
        <IconButton icon={LocateFixed} label="Show in table" onPress={() => revealResource(resourceKey)} />
        {isEditable && <ResourceActions resource={resource.term.key} />}
      </div>
      <div
        ref={content}
        className={styles.content}
        onClickCapture={() => {
          hadFocus.current = true;
        }}
      >
        {error && <Callout tone="danger">{error}</Callout>}
        {resource && (
          <FormContext key={`${documentId} ${shownKey}`} value={actions}>
            <Heading resource={resource} />
            <FormProblems problems={problems.filter(({ predicate = '' }) => !inView?.includes(predicate))} />
            {isEditable && <FieldList subject={resource.term.key} fields={resource.fields} depth="top" />}
            <UsedBy resourceKey={resource.term.key} groups={resource.usedBy} />
            <div className={styles.section}>
              <h3>
                <button type="button" aria-expanded={showsDrawing} onClick={() => setShowsDrawing(!showsDrawing)}>
                  {showsDrawing ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
                  Neighbourhood
                </button>
              </h3>
              {showsDrawing && <Neighbourhood resourceKey={resource.term.key} />}
            </div>
          </FormContext>
        )}
      </div>
    </>
  );
}
