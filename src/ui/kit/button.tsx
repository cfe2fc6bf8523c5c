import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton, type ButtonProps as AriaButtonProps } from 'react-aria-components';
import { reporting } from '../state/notices.ts';
import styles from './button.module.css';
import { classes } from './classes.ts';

export interface ButtonProps extends Omit<AriaButtonProps, 'children' | 'className'> {
  readonly variant?: 'primary' | 'quiet' | 'danger';
  readonly icon?: LucideIcon;
  /** The tooltip. */
  readonly title?: string;
  readonly className?: string;
  readonly children?: ReactNode;
}

export function Button({ variant, icon: Icon, title, className, children, ...props }: ButtonProps): ReactNode {
  return (
    <AriaButton
      {...props}
      onPress={props.onPress && reporting(props.onPress)}
      className={classes(styles.button, variant && styles[variant], className)}
      render={(button) => <button {...button} title={title} />}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </AriaButton>
  );
}

export function IconButton({
  label,
  className,
  ...props
}: ButtonProps & { icon: LucideIcon; label: string }): ReactNode {
  return (
    <Button variant="quiet" title={label} aria-label={label} {...props} className={classes(styles.icon, className)} />
  );
}
