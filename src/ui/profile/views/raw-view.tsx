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

const EXTENSIONS = [
  json(),
  foldGutter(),
  search({ top: true }),
  keymap.of([...searchKeymap, ...foldKeymap]),
  EditorState.readOnly.of(true),
];

export function RawView({ profile }: { profile: Profile }): ReactNode {
  const text = useMemo(() => {
    const raw = profile.raw ?? exportProfile(profile);
    return raw.includes('\n') ? raw : indentJson(raw);
  }, [profile]);
  return <CodeEditor label="Raw JSON" value={text} extensions={EXTENSIONS} className={styles.raw} />;
}
