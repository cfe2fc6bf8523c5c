import { Link2 } from 'lucide-react';
import {
  type KeyboardEvent,
  lazy,
  type ReactNode,
  Suspense,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import type { TermDraft } from '../../../rdf/draft.ts';
import { RDF_TYPE } from '../../../rdf/namespaces.ts';
import { describeError } from '../../../task/problem.ts';
import { plural } from '../../../text/plural.ts';
import { worker } from '../../../worker/client.ts';
import { literalToUri } from '../../fetch/linking/literal-to-uri.tsx';
import { Button, IconButton } from '../../kit/button.tsx';
import { useAnswer } from '../../kit/use-answer.ts';
import { notify } from '../../state/notices.ts';
import { COLUMNS, type Editing, focusGrid, GRID_ID, useTableState } from '../../state/table.ts';
import { ReadingLine, SuggestionList, useReading } from '../../terms/term-help.tsx';
import { useSuggestions } from '../../terms/use-suggestions.ts';
import styles from './cell-editor.module.css';
import { changeEverywhere, commitCell } from './commit-cell.ts';
import { placeEditor } from './place-editor.ts';

/** Past this, a text area would stall each key press. */
const LONG_TEXT = 20_000;
const DATATYPES = 'integer decimal double boolean date dateTime gYear gYearMonth time duration anyURI'.split(' ');

const LongTextField = lazy(async () => ({ default: (await import('./long-text-field.tsx')).LongTextField }));

export function CellEditor({ editing }: { editing: Editing }): ReactNode {
  const { row, position, initial, typed } = editing;
  const before = row.terms[position];
  const name = COLUMNS[position];
  const [draft, setDraft] = useState<TermDraft>({ ...initial, text: typed ?? initial.text });
  const [refused, setRefused] = useState<{ draft: TermDraft; reason: string }>();
  const editor = useRef<HTMLDivElement>(null);
  const field = useRef<HTMLTextAreaElement>(null);
  const isClosing = useRef(false);
  const datatypesId = useId();

  const { text, literal } = draft;
  const [isLong, setLong] = useState(text.length > LONG_TEXT);
  if (!isLong && text.length > LONG_TEXT) setLong(true);
  const isAltered = JSON.stringify(draft) !== JSON.stringify(initial);
  const refusal = refused?.draft === draft ? refused.reason : undefined;
  const slot = name === 'object' && row.terms[1].value === RDF_TYPE ? 'class' : name;
  const wantsSuggestions = !isLong && text !== initial.text && !refusal && (!literal || /^[\w-]*:\S*$/.test(text));
  const suggesting = useSuggestions(text, wantsSuggestions ? slot : undefined, (chosen) => setDraft({ text: chosen }));
  const reading = useReading(draft, name, `<${row.terms[1].value}>`);
  const isResource = !editing.isFollowUp && (before.kind === 'iri' || before.kind === 'blank');
  const isStoring = useTableState(({ storing }) => storing?.editing === editing);
  const mentions =
    useAnswer(() => (isResource ? worker.edit.countMentions(before.key) : undefined), [before.key]).value ?? 0;

  useLayoutEffect(() => {
    placeEditor(editor.current as HTMLElement, field.current);
  });
  useLayoutEffect(() => {
    (isLong ? editor : field).current?.focus({ preventScroll: true });
    field.current?.setSelectionRange(typed?.length ?? 0, field.current.value.length);
  }, [typed, isLong]);

  useEffect(() => {
    if (!isAltered) return;
    const askFirst = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', askFirst);
    return () => removeEventListener('beforeunload', askFirst);
  }, [isAltered]);

  const isOpen = (): boolean => useTableState.getState().editing === editing;
  const hasFocus = (): boolean => editor.current?.contains(document.activeElement) ?? false;

  function close(): void {
    isClosing.current = true;
    if (hasFocus()) focusGrid();
    if (isOpen()) useTableState.setState({ editing: undefined });
  }

  async function commit(everywhere: boolean): Promise<void> {
    if (isClosing.current) return;
    if (!isAltered) return close();
    isClosing.current = true;
    // Keys pressed while the edit is being stored are meant for the table.
    const hadFocus = hasFocus();
    if (hadFocus) focusGrid();
    useTableState.setState({ storing: { editing, draft } });
    const { reveal } = useTableState.getState();
    const isStillHere = (): boolean => hadFocus && useTableState.getState().reveal === reveal;
    try {
      await (everywhere ? changeEverywhere(editing, text) : commitCell(editing, draft, isStillHere));
      close();
    } catch (error) {
      isClosing.current = false;
      if (!isOpen()) return notify(`“${text.slice(0, 200)}” was not taken. ${describeError(error)}`, 'error');
      setRefused({ draft, reason: describeError(error) });
      if (document.activeElement?.id === GRID_ID) {
        editor.current?.querySelector<HTMLElement>('textarea, [role=textbox]')?.focus({ preventScroll: true });
      }
    } finally {
      useTableState.setState(({ storing }) => (storing?.editing === editing ? { storing: undefined } : {}));
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.nativeEvent.isComposing || (event.target === field.current && suggesting.handleKey(event))) return;
    if (event.key === 'Escape') close();
    if (event.key !== 'Enter' || event.shiftKey || event.target instanceof HTMLButtonElement) return;
    event.preventDefault();
    void commit((event.ctrlKey || event.metaKey) && isResource);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only catches what bubbles from the fields inside
    <div
      ref={editor}
      className={styles.editor}
      aria-busy={isStoring}
      tabIndex={-1}
      onKeyDown={onKeyDown}
      onMouseDown={(event) => event.stopPropagation()}
      onDoubleClick={(event) => event.stopPropagation()}
      onContextMenu={(event) => event.stopPropagation()}
      onBlur={(event) => {
        // Switching to another window to look something up leaves the edit open.
        if (document.hasFocus() && !event.currentTarget.contains(event.relatedTarget)) void commit(false);
      }}
    >
      {isLong ? (
        <Suspense fallback={<div className={styles.longText} />}>
          <LongTextField label={`Edit ${name}`} value={text} onChange={(next) => setDraft({ ...draft, text: next })} />
        </Suspense>
      ) : (
        <textarea
          {...suggesting.fieldProps}
          ref={field}
          aria-label={`Edit ${name}`}
          aria-invalid={refusal !== undefined}
          rows={1}
          dir="auto"
          spellCheck={literal !== undefined}
          lang={literal?.language.split('--')[0]}
          value={text}
          onChange={({ target }) => setDraft({ ...draft, text: target.value })}
        />
      )}
      <ReadingLine reading={reading} refusal={refusal} />
      {literal && reading.value?.isLiteralText !== false && (
        <div className={styles.controls}>
          <label>
            Language
            <input
              value={literal.language}
              spellCheck={false}
              onChange={({ target }) =>
                setDraft({ text, literal: { ...literal, language: target.value, datatype: '' } })
              }
            />
          </label>
          <label>
            Datatype
            <input
              value={literal.datatype}
              list={datatypesId}
              spellCheck={false}
              onChange={({ target }) =>
                setDraft({ text, literal: { ...literal, datatype: target.value, language: '' } })
              }
            />
          </label>
          {!isAltered && !literal.datatype && (
            <IconButton
              icon={Link2}
              label="Literal to URI"
              onPress={() => {
                close();
                void literalToUri([row.row]);
              }}
            />
          )}
          <datalist id={datatypesId}>
            {DATATYPES.map((type) => (
              <option key={type} value={`xsd:${type}`} />
            ))}
          </datalist>
        </div>
      )}
      {mentions > 1 && (
        <div className={styles.controls}>
          <Button isDisabled={!isAltered} onPress={() => commit(true)}>
            Change everywhere
          </Button>
          {plural(mentions, 'row')} · Ctrl+Enter
        </div>
      )}
      <SuggestionList {...suggesting} />
    </div>
  );
}
