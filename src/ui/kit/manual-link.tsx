import { CircleHelp } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-aria-components';
import styles from './button.module.css';
import { classes } from './classes.ts';

/** `page` is the name of a file in docs/, without its ending. With none, it is the contents. */
export const manualAddress = (page?: string): string => (page ? `./manual/${page}/` : './manual/');

/** In a tab of its own, so that the work stays on screen. */
export const showManual = (page?: string): void => void open(manualAddress(page), '_blank', 'noopener');

export function ManualLink({ page, label }: { page?: string; label: string }): ReactNode {
  return (
    <Link
      href={manualAddress(page)}
      target="_blank"
      aria-label={label}
      className={classes(styles.button, styles.quiet, styles.icon, styles.link)}
    >
      <CircleHelp aria-hidden>
        <title>{label}</title>
      </CircleHelp>
    </Link>
  );
}
