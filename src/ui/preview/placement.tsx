import type { ReactNode } from 'react';
import type { MergeOptions } from '../../fetch/merge/merge-plan.ts';
import { FORMATS } from '../../formats/format.ts';
import type { TermView } from '../../rdf/term-view.ts';
import type { Preview, PreviewRequest, PreviewTwin } from '../../worker/fetch/merge-preview.ts';
import { Callout, Field, Muted } from '../kit/parts.tsx';
import { useDocument } from '../state/document.ts';
import { TermField } from '../terms/term-field.tsx';
import styles from './preview.module.css';

export type PreviewOptions = Omit<PreviewRequest, 'id' | 'selected'>;

export interface PreviewPartProps {
  readonly preview: Preview;
  readonly options: PreviewOptions;
  readonly onChange: (options: PreviewOptions) => void;
}

const REASONS: Readonly<Record<PreviewTwin['by'], string>> = {
  link: 'is linked to it already',
  identifier: 'has the same identifier',
  name: 'has the same name',
};

const nameOf = ({ short, value, kind, label }: TermView): string =>
  short ?? (kind === 'blank' && label ? label : value);

/** Which resource takes the facts. It stands above them, as it says when the document may have the resource already. */
export function TargetChoice({ preview, options, onChange }: PreviewPartProps): ReactNode {
  const { subject, selected, twins, isKnown, request } = preview;
  if (!subject || (!selected && !isKnown && twins.length === 0)) return null;
  const choice = (target: string, text: ReactNode): ReactNode => (
    <label key={target}>
      <input
        type="radio"
        name="target"
        checked={(options.target ?? request.target) === target}
        onChange={() => onChange({ ...options, target })}
      />
      <span>{text}</span>
    </label>
  );
  const choices = (
    <fieldset className={styles.targets}>
      <legend>{twins.length > 0 && 'The document may have this resource already. '}Put the facts on</legend>
      {twins.map(({ resource, by, types }) =>
        choice(
          resource.key,
          <>
            {resource.key === selected?.key && 'The selected resource, '}
            <b>{nameOf(resource)}</b>
            {types.length > 0 && ` (${types.join(', ')})`}, which {REASONS[by]}
          </>,
        ),
      )}
      {choice(subject, `The fetched subject, ${isKnown ? 'which the document has already' : 'as a new resource'}`)}
      {selected &&
        !twins.some(({ resource }) => resource.key === selected.key) &&
        choice(
          selected.key,
          <>
            The selected resource, <b>{nameOf(selected)}</b>, with owl:sameAs
          </>,
        )}
    </fieldset>
  );
  return twins.length > 0 ? <Callout>{choices}</Callout> : choices;
}

/** The triples that can be added beside the facts: a link to them, and their source. */
export function Placement({ preview, options, onChange }: PreviewPartProps): ReactNode {
  const { subject, source, selected, request, linkFault } = preview;
  const format = useDocument(({ status }) => status?.format);
  const needsGraphs = options.provenance === 'graph' && format && !FORMATS[format].holdsGraphs;
  const canLink = selected && selected.key !== (options.target ?? request.target);
  return (
    <div className={styles.options}>
      {canLink && (
        <div className={styles.link}>
          <b>Link it from {nameOf(selected)} by</b>
          <TermField
            label={`Link it from ${nameOf(selected)} by`}
            position="predicate"
            placeholder="A predicate, such as dcterms:creator"
            value={options.linkBy ?? ''}
            onChange={(linkBy) => onChange({ ...options, linkBy })}
          />
          {linkFault && <Muted>{linkFault}</Muted>}
        </div>
      )}
      {source && (
        <Field
          label="Record the source"
          hint={needsGraphs && `${FORMATS[format].label} holds no named graphs. Keep the result as TriG.`}
        >
          <select
            value={options.provenance}
            onChange={({ target }) => onChange({ ...options, provenance: target.value as MergeOptions['provenance'] })}
          >
            <option value="none">No</option>
            {subject && <option value="source">With dcterms:source</option>}
            <option value="graph">As a named graph</option>
          </select>
        </Field>
      )}
    </div>
  );
}
