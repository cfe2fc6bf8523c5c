import type { ReactNode } from 'react';
import type { ProfileValidation } from '../../../profile/profile.ts';
import { Badge, Callout } from '../../kit/parts.tsx';
import styles from '../../profile-parts/viewer.module.css';

export function ValidationView({ validation: { valid, verdicts } }: { validation: ProfileValidation }): ReactNode {
  return (
    <div className={styles.stack}>
      <Callout tone={valid ? 'success' : 'warning'}>
        {valid ? 'The query is valid.' : 'The query is not valid.'}
        {!valid && verdicts.length === 0 && ' Validate it with explain=true to learn why.'}
      </Callout>
      {verdicts.map((verdict) => (
        <div key={verdict.where}>
          <h3>
            {verdict.where} {!verdict.valid && <Badge tone="warning">invalid</Badge>}
          </h3>
          <code>{verdict.text}</code>
        </div>
      ))}
    </div>
  );
}
