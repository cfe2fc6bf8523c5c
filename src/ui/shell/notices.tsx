import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../kit/button.tsx';
import { classes } from '../kit/classes.ts';
import { dismissNotices, useNotices } from '../state/notices.ts';
import styles from './notices.module.css';

/** Tells dialogs how much room to leave, so that a notice never lies over their buttons. */
function publishHeight(element: HTMLElement): () => void {
  const observer = new ResizeObserver(() =>
    document.documentElement.style.setProperty('--notices-height', `${element.offsetHeight}px`),
  );
  observer.observe(element);
  return () => observer.disconnect();
}

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

/** Notices are part of the status bar, which grows to hold them, so they cover nothing. */
export function Notices(): ReactNode {
  return (
    // The attribute keeps notices readable and clickable while a dialog is open.
    <section
      ref={publishHeight}
      aria-label="Notices"
      aria-live="polite"
      data-react-aria-top-layer
      className={styles.notices}
    >
      {useNotices().map(({ id, tone, text, action }) => {
        const dismiss = (): void => dismissNotices((notice) => notice.id === id);
        const Icon = ICONS[tone];
        return (
          <div key={id} role={tone === 'error' ? 'alert' : undefined} className={classes(styles.notice, styles[tone])}>
            <Icon aria-hidden />
            <p>{text}</p>
            {action && (
              <Button
                onPress={() => {
                  dismiss();
                  action.run();
                }}
              >
                {action.label}
              </Button>
            )}
            <IconButton icon={X} label="Dismiss" onPress={dismiss} />
          </div>
        );
      })}
    </section>
  );
}
