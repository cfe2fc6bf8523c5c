import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { IriDisplay } from '../../document/table/shown-text.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { showResource } from '../state/panels.ts';
import { usePreferences } from '../state/preferences.ts';
import { classes } from './classes.ts';
import styles from './term.module.css';

/** Laying out a megabyte of text for one clipped line would stall the page. */
const LINE_LENGTH = 400;

export interface TermProps {
  readonly term: TermView;
  /** By default, as the user chose. */
  readonly display?: IriDisplay;
  /** Shows all of a long literal, on several lines. */
  readonly wrap?: boolean;
}

function textOf({ kind, value, short, label }: TermView, display: IriDisplay, wrap?: boolean): ReactNode {
  if (kind === 'default') return 'default graph';
  if (display === 'label' && label) return label;
  if (short && display !== 'full') {
    const cut = short.indexOf(':') + 1;
    if (cut === short.length) return short;
    return (
      <>
        <span className={styles.prefix}>{short.slice(0, cut)}</span>
        {short.slice(cut)}
      </>
    );
  }
  if (value === '') return <span className={styles.prefix}>""</span>;
  return wrap || value.length <= LINE_LENGTH ? value : `${value.slice(0, LINE_LENGTH)}…`;
}

export function Term({ term, display, wrap }: TermProps): ReactNode {
  const preferred = usePreferences((preferences) => preferences.iriDisplay);
  const { kind, value, language, datatype, fault } = term;
  const [tag, direction = 'auto'] = language?.split('--') ?? [];
  return (
    <span className={classes(styles.term, wrap && styles.wrap)}>
      <bdi
        dir={direction}
        lang={tag}
        title={wrap ? undefined : value.slice(0, LINE_LENGTH)}
        className={classes(styles.text, styles[datatype ? 'typed' : kind])}
      >
        {textOf(term, display ?? preferred, wrap)}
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
