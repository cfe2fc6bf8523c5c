import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { IriDisplay } from '../../document/table/shown-text.ts';
import { leadingLabel } from '../../rdf/opaque-name.ts';
import { localName } from '../../rdf/prefixes.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { showResource } from '../state/panels.ts';
import { usePreferences } from '../state/preferences.ts';
import { classes } from './classes.ts';
import styles from './term.module.css';

/** Laying out a megabyte of text for one clipped line would stall the page. */
const LINE_LENGTH = 400;
const WRAPPED_LENGTH = 5000;

export interface TermProps {
  readonly term: TermView;
  /** By default as the user chose, with the label before an opaque name. A given `prefixed` is the name alone. */
  readonly display?: IriDisplay;
  /** Shows far more of a long literal, on several lines. */
  readonly wrap?: boolean;
}

function textOf({ kind, value, short, label }: TermView, display: IriDisplay, wrap?: boolean): ReactNode {
  if (kind === 'default') return 'default graph';
  if (display === 'label' && label) return label;
  if (kind === 'iri') {
    const isShort = short !== undefined && display !== 'full';
    const text = isShort ? short : wrap ? value : value.slice(-LINE_LENGTH);
    const cut = isShort ? text.indexOf(':') + 1 : text.lastIndexOf(localName(text));
    return (
      <bdi dir="ltr">
        <span className={cut < text.length ? styles.prefix : undefined}>{text.slice(0, cut)}</span>
        {wrap && <wbr />}
        {text.slice(cut)}
      </bdi>
    );
  }
  if (value === '') return <span className={styles.prefix}>""</span>;
  const limit = wrap ? WRAPPED_LENGTH : LINE_LENGTH;
  const text = value.length <= limit ? value : `${value.slice(0, limit)}…`;
  return wrap ? text : markLineEnds(text);
}

function markLineEnds(text: string): ReactNode {
  return text.split(/(\n\s*)/).map((piece, at) =>
    at % 2 ? (
      // biome-ignore lint/suspicious/noArrayIndexKey: the pieces have no other identity
      <span key={at} className={styles.lineEnd}>
        {' '}
      </span>
    ) : (
      piece
    ),
  );
}

/** The name gives way before the label does. It is clipped at its start, as its end tells it from its neighbours. */
function LabelFirst({ label, term: { kind, short, value }, wrap }: TermProps & { label: string }): ReactNode {
  const text = label.slice(0, LINE_LENGTH);
  return (
    <span
      title={`${text}\n${value.slice(0, LINE_LENGTH)}`}
      className={classes(styles.term, wrap ? styles.wrap : styles.led)}
    >
      <bdi className={classes(styles.text, styles[kind])}>{text}</bdi>{' '}
      <bdi dir={wrap ? undefined : 'rtl'} className={classes(styles.text, styles.name)}>
        <bdi dir="ltr">{(short ?? value).slice(-LINE_LENGTH)}</bdi>
      </bdi>
    </span>
  );
}

export function Term({ term, display, wrap }: TermProps): ReactNode {
  const preferred = usePreferences((preferences) => preferences.iriDisplay);
  const { kind, value, short, label, language, datatype, fault } = term;
  const [tag, direction = 'auto'] = language?.split('--') ?? [];
  const shown = display ?? preferred;
  const lead = (!display && term.summary) || (!display && preferred === 'prefixed' && leadingLabel(value, label));
  if (lead) return <LabelFirst label={lead} term={term} wrap={wrap} />;
  // The end of an address tells it from its neighbours, so a long one is clipped at its start.
  const clipsStart = kind === 'iri' && !wrap && !(shown === 'label' && label) && (shown === 'full' || !short);
  return (
    <span className={classes(styles.term, wrap && styles.wrap)}>
      <bdi
        dir={clipsStart ? 'rtl' : direction}
        lang={tag}
        title={wrap ? undefined : value.slice(0, LINE_LENGTH)}
        className={classes(styles.text, styles[datatype ? 'typed' : kind])}
      >
        {textOf(term, shown, wrap)}
      </bdi>
      {(language || datatype) && ' '}
      {language && <span className={classes(styles.tag, styles.language)}>@{language}</span>}
      {datatype && <span className={classes(styles.tag, styles.datatype)}>{datatype}</span>}
      {fault && (
        <span role="img" aria-label={fault} title={fault} className={styles.fault}>
          <TriangleAlert aria-hidden />
        </span>
      )}
    </span>
  );
}

/** A term that, when it is a resource, opens in the Resource panel. */
export function TermLink(props: TermProps): ReactNode {
  const { kind, key } = props.term;
  if (kind === 'literal' || kind === 'default') return <Term {...props} />;
  return (
    <button type="button" className={styles.link} onClick={() => showResource(key)}>
      <Term {...props} />
    </button>
  );
}
