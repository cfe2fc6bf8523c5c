import { Fragment, type ReactNode } from 'react';
import styles from './step-detail.module.css';

const exact = new Intl.NumberFormat('en-US', { maximumFractionDigits: 6 });

/** Names and values in two columns. Undefined values are left out. */
export function FactList({
  facts = {},
}: {
  facts?: Readonly<Record<string, string | number | boolean | undefined>>;
}): ReactNode {
  const known = Object.entries(facts).filter(([, value]) => value !== undefined);
  if (known.length === 0) return null;
  return (
    <dl className={styles.facts}>
      {known.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>{typeof value === 'number' ? exact.format(value) : String(value)}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
