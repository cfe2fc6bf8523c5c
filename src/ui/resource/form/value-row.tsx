import { ArrowDown, ArrowUp, ChevronDown, ChevronRight, Ellipsis, Pencil, Plus, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { isWebIri } from '../../../rdf/iri.ts';
import type { QuadKeys } from '../../../rdf/terms.ts';
import type { FormEdit } from '../../../resources/form/form-edit.ts';
import { grouped } from '../../../text/plural.ts';
import type { ShownField, ShownList, ShownValue } from '../../../worker/resources/form-view.ts';
import { Button, IconButton } from '../../kit/button.tsx';
import { Menu, MenuItem } from '../../kit/menu.tsx';
import { Term } from '../../kit/term.tsx';
import { reportError } from '../../state/notices.ts';
import { showResource } from '../../state/panels.ts';
import { revealRow } from '../../state/reveal.ts';
import { Expression, ResourceName } from '../resource-name.tsx';
import { PropertyPicker } from './field-chooser.tsx';
import { FieldList, FieldRows, isBare } from './field-list.tsx';
import styles from './form.module.css';
import { useFormActions } from './form-context.ts';
import { ValueEditor } from './value-editor.tsx';

interface ItemPlace {
  /** The triple whose object is the list. */
  readonly list: QuadKeys;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  readonly move: (by: -1 | 1) => void;
  readonly insertBefore: () => void;
}

interface ValueRowProps {
  readonly field: ShownField;
  readonly value: ShownValue;
  readonly startsOpen: boolean;
  readonly item?: ItemPlace;
  /** Puts the focus somewhere that will outlast the value. */
  readonly onGone: () => void;
}

export function ValueRow({ field, value, startsOpen, item, onGone }: ValueRowProps): ReactNode {
  const { apply } = useFormActions();
  const { quad, term, expression, fields, list, input, annotations } = value;
  const [isEditing, setEditing] = useState(false);
  const [isOpen, setOpen] = useState(!expression && (startsOpen || isBare(fields) || list?.total === 0));
  const [annotating, setAnnotating] = useState<ShownField | 'picking'>();
  const row = useRef<HTMLDivElement>(null);
  const wantsFocus = useRef(false);
  /** A menu that closes takes the focus back to its button, so an editor that it opens has to wait for that. */
  const afterMenu = useRef<() => void>(undefined);
  const once = (open: () => void) => (): void => {
    afterMenu.current = open;
  };
  const name = value.text.slice(0, 80);
  const focus = (): void => row.current?.querySelector('button')?.focus();

  useLayoutEffect(() => {
    if (wantsFocus.current) focus();
    wantsFocus.current = false;
  });

  function remove(): void {
    onGone();
    apply(item ? { do: 'remove-item', list: item.list, quad } : { do: 'remove', quad }).catch(reportError);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!event.currentTarget.contains(event.target as Node)) return;
    if (event.key === 'F2' && input) setEditing(true);
    else if (event.key === 'Delete') remove();
    else if (item && event.altKey && event.key === 'ArrowUp' && !item.isFirst) item.move(-1);
    else if (item && event.altKey && event.key === 'ArrowDown' && !item.isLast) item.move(1);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  const Chevron = isOpen ? ChevronDown : ChevronRight;
  const content = expression ? (
    <Expression pieces={expression} />
  ) : fields || list ? (
    <button type="button" aria-expanded={isOpen} className={styles.summary} onClick={() => setOpen(!isOpen)}>
      <Chevron aria-hidden />
      <bdi>{isOpen ? value.heading : value.text}</bdi>
    </button>
  ) : term.kind === 'literal' ? (
    <button type="button" title="Edit" className={styles.text} onClick={() => setEditing(true)}>
      <Term term={term} wrap />
    </button>
  ) : (
    <ResourceName term={term} text={term.kind === 'blank' ? value.text : term.label} />
  );

  return (
    <>
      {isEditing && input ? (
        <ValueEditor
          label={field.name}
          field={field}
          initial={input}
          onCommit={(typed) => apply({ do: 'set', quad, input: typed })}
          onClose={(hasFocus) => {
            wantsFocus.current = hasFocus;
            setEditing(false);
          }}
        />
      ) : (
        // biome-ignore lint/a11y/noStaticElementInteractions: shortcuts for the buttons in it
        <div
          ref={row}
          className={styles.value}
          onKeyDown={onKeyDown}
          onClick={({ target }) => target === row.current && input && setEditing(true)}
        >
          {content}
          <span className={styles.actions}>
            {item && !item.isFirst && (
              <IconButton icon={ArrowUp} label={`Move ${name} up`} onPress={() => item.move(-1)} />
            )}
            {item && !item.isLast && (
              <IconButton icon={ArrowDown} label={`Move ${name} down`} onPress={() => item.move(1)} />
            )}
            {input && term.kind !== 'literal' && (
              <IconButton icon={Pencil} label={`Edit ${name}`} onPress={() => setEditing(true)} />
            )}
            <IconButton icon={X} label={`Remove ${name}`} onPress={remove} />
            <Menu
              trigger={
                <IconButton
                  icon={Ellipsis}
                  label={`More for ${name}`}
                  onFocus={() => {
                    afterMenu.current?.();
                    afterMenu.current = undefined;
                  }}
                />
              }
            >
              {item ? (
                <MenuItem onAction={once(item.insertBefore)}>Insert an item before</MenuItem>
              ) : (
                <MenuItem onAction={once(() => setAnnotating('picking'))}>Annotate…</MenuItem>
              )}
              {expression && fields && (
                <MenuItem onAction={() => setOpen(!isOpen)}>{isOpen ? 'Hide its parts' : 'Show its parts'}</MenuItem>
              )}
              {value.isLabelResource && <MenuItem onAction={() => showResource(quad[2])}>Open the label</MenuItem>}
              {term.kind !== 'triple' && isWebIri(term.value) && (
                <MenuItem href={term.value} target="_blank" rel="noopener noreferrer">
                  Open on the web
                </MenuItem>
              )}
              <MenuItem onAction={() => revealRow(value.row, 2).catch(reportError)}>Show its row</MenuItem>
            </Menu>
          </span>
        </div>
      )}
      {isOpen && fields && <FieldList subject={term.key} fields={fields} depth="nested" />}
      {isOpen && list && <ListItems field={field} holder={quad} list={list} />}
      {annotations.map(({ subject, fields: said }) => (
        <FieldList key={subject} subject={subject} fields={said} depth="annotation" />
      ))}
      {annotating === 'picking' ? (
        <PropertyPicker
          label="Property of the annotation"
          subject={quad[0]}
          onChoose={setAnnotating}
          onCancel={() => {
            setAnnotating(undefined);
            focus();
          }}
        />
      ) : (
        annotating && (
          <dl className={styles.nested}>
            <FieldRows
              field={annotating}
              about={quad}
              isAdding
              onAdding={(isAdding, hasFocus) => {
                if (!isAdding) setAnnotating(undefined);
                if (hasFocus) focus();
              }}
            />
          </dl>
        )
      )}
    </>
  );
}

function ListItems({ field, holder, list }: { field: ShownField; holder: QuadKeys; list: ShownList }): ReactNode {
  const { apply, showMore } = useFormActions();
  const { id, items, total } = list;
  /** The index before which an item is being typed; `total` for the end. */
  const [inserting, setInserting] = useState<number>();
  const frame = useRef<HTMLDivElement>(null);
  const focusAdd = (): void => frame.current?.querySelector<HTMLElement>(':scope > button:last-child')?.focus();

  async function move(edit: FormEdit, to: number): Promise<void> {
    await apply(edit);
    // The cells stay and their values change places, so the focus has to follow.
    requestAnimationFrame(() => frame.current?.querySelector('ol')?.children[to]?.querySelector('button')?.focus());
  }

  const editorAt = (at: number): ReactNode =>
    inserting === at && (
      <ValueEditor
        label="New item"
        field={field}
        initial={list.blank}
        onCommit={(input) => apply({ do: 'insert-item', list: holder, before: items[at]?.quad, input })}
        onClose={(hasFocus) => {
          if (hasFocus) focusAdd();
          setInserting((now) => (now === at ? undefined : now));
        }}
      />
    );

  return (
    <div ref={frame} className={styles.list}>
      <ol aria-label={field.name}>
        {items.map((value, at) => (
          <li key={value.row}>
            {editorAt(at)}
            <ValueRow
              field={field}
              value={value}
              startsOpen={false}
              onGone={focusAdd}
              item={{
                list: holder,
                isFirst: at === 0,
                isLast: at === total - 1,
                move: (by) => move({ do: 'move-item', list: holder, quad: value.quad, by }, at + by).catch(reportError),
                insertBefore: () => setInserting(at),
              }}
            />
          </li>
        ))}
      </ol>
      {total > items.length && (
        <Button variant="quiet" className={styles.more} onPress={() => showMore(id, items.length)}>
          {grouped(total - items.length)} more
        </Button>
      )}
      {editorAt(total)}
      <Button variant="quiet" icon={Plus} className={styles.more} onPress={() => setInserting(total)}>
        Add item
      </Button>
    </div>
  );
}
