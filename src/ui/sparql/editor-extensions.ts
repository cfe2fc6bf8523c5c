import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  selectedCompletion,
  selectedCompletionIndex,
} from '@codemirror/autocomplete';
import { insertNewlineAndIndent } from '@codemirror/commands';
import { type Extension, Prec } from '@codemirror/state';
import { Decoration, EditorView, keymap, placeholder, tooltips } from '@codemirror/view';
import { sparql } from 'codemirror-lang-sparql';
import { tokenize } from '../../sparql/query-text.ts';
import { reportError } from '../state/notices.ts';
import { completeQuery, wasKeystroke } from './completions.ts';
import { runQuery } from './console-state.ts';

const COLOURED_LENGTH = 20_000;
const name = Decoration.mark({ class: 'cm-prefixed-name' });

/** The language package leaves prefixed names uncoloured. */
const prefixedNames = EditorView.decorations.compute(['doc'], ({ doc }) => {
  const names = tokenize(doc.sliceString(0, COLOURED_LENGTH)).filter(({ kind }) => kind === 'name');
  return Decoration.set(names.map(({ from, text }) => name.range(from, from + text.length)));
});

const theme = EditorView.theme({
  '.cm-prefixed-name': { color: 'var(--term-iri)' },
  '.cm-tooltip': { maxWidth: '420px', borderRadius: 'var(--radius)', boxShadow: 'var(--shadow)' },
  '.cm-completionDetail': { color: 'var(--text-muted)', fontFamily: 'var(--font)', fontStyle: 'normal' },
});

// Inside the panel, tooltips would be cut off at its edge.
const tooltipLayer = document.body.appendChild(document.createElement('div'));
Object.assign(tooltipLayer.style, { position: 'fixed', inset: '0 0 auto', zIndex: '50' });

function run(): boolean {
  runQuery().catch(reportError);
  return true;
}

/** A variable that is being typed may be a new one, so Enter passes over the first one offered. Tab takes it. */
function endLineAfterVariable(view: EditorView): boolean {
  if (selectedCompletion(view.state)?.type !== 'variable' || selectedCompletionIndex(view.state) !== 0) return false;
  closeCompletion(view);
  return insertNewlineAndIndent(view);
}

export const EDITOR_EXTENSIONS: Extension = [
  sparql(),
  prefixedNames,
  theme,
  wasKeystroke,
  tooltips({ parent: tooltipLayer }),
  Prec.highest(
    keymap.of([
      { key: 'Mod-Enter', run },
      { key: 'Tab', run: acceptCompletion },
      { key: 'Enter', run: endLineAfterVariable },
    ]),
  ),
  autocompletion({ override: [completeQuery], icons: false }),
  placeholder('SELECT * WHERE { ?s ?p ?o } LIMIT 100'),
  EditorView.lineWrapping,
];
