import { json } from '@codemirror/lang-json';
import { foldGutter, foldKeymap } from '@codemirror/language';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { type ReactNode, useMemo } from 'react';
import { exportProfile } from '../../../profile/exported.ts';
import { indentJson } from '../../../profile/json-text.ts';
import type { Profile } from '../../../profile/profile.ts';
import { CodeEditor } from '../../kit/code-editor.tsx';
import styles from '../../profile-parts/viewer.module.css';

const FOR_TEXT = [search({ top: true }), keymap.of([...searchKeymap, ...foldKeymap]), EditorState.readOnly.of(true)];
const FOR_JSON = [json(), foldGutter(), ...FOR_TEXT];

export function RawView({ profile }: { profile: Profile }): ReactNode {
  const text = useMemo(() => {
    const raw = profile.raw ?? exportProfile(profile);
    return profile.isRawText || raw.includes('\n') ? raw : indentJson(raw);
  }, [profile]);
  const [label, extensions] = profile.isRawText ? ['Raw text', FOR_TEXT] : ['Raw JSON', FOR_JSON];
  return <CodeEditor label={label} value={text} extensions={extensions} className={styles.raw} />;
}
