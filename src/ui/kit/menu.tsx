import type { ReactNode } from 'react';
import {
  Menu as AriaMenu,
  MenuItem as AriaMenuItem,
  Popover as AriaPopover,
  type MenuItemProps,
  MenuTrigger,
  type PopoverProps,
  Separator,
} from 'react-aria-components';
import { reporting } from '../state/notices.ts';
import styles from './menu.module.css';

export function Popover(props: PopoverProps): ReactNode {
  return <AriaPopover offset={4} placement="bottom start" {...props} className={styles.popover} />;
}

export function MenuList({ children, ...props }: Parameters<typeof AriaMenu>[0]): ReactNode {
  return (
    <AriaMenu {...props} className={styles.menu}>
      {children}
    </AriaMenu>
  );
}

/** `trigger` is a `Button`. */
export function Menu({ trigger, children }: { trigger: ReactNode; children: ReactNode }): ReactNode {
  return (
    <MenuTrigger>
      {trigger}
      <Popover>
        <MenuList>{children}</MenuList>
      </Popover>
    </MenuTrigger>
  );
}

/** `hint`, such as a shortcut, is shown at the right and is no part of the item's name. */
export function MenuItem({ children, hint, ...props }: MenuItemProps & { children: string; hint?: string }): ReactNode {
  return (
    <AriaMenuItem
      {...props}
      onAction={props.onAction && reporting(props.onAction)}
      textValue={children}
      className={styles.item}
    >
      {children}
      {hint && (
        <span aria-hidden className={styles.hint}>
          {hint}
        </span>
      )}
    </AriaMenuItem>
  );
}

export function MenuSeparator(): ReactNode {
  return <Separator className={styles.separator} />;
}
