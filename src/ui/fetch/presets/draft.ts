import { create } from 'zustand';
import type { PresetJson, Rule } from '../../../fetch/presets/preset.ts';

export interface RuleRow extends Rule {
  readonly from: string;
  /** Tells rows apart while their names are being typed. */
  readonly key: number;
}

/** A preset being edited. The mapping is a list here, since an object cannot hold a half-typed or repeated key. */
export interface PresetDraft extends Omit<PresetJson, 'mapping' | 'backend'> {
  readonly backend: { readonly type: string; readonly [option: string]: unknown };
  readonly rules: readonly RuleRow[];
}

/** The form's state, or the text of the JSON view. */
export type Edit = PresetDraft | string;

/** Unsaved edits by preset id. They outlast the dialog, so that closing it loses nothing. */
export const useEdits = create<Readonly<Record<string, Edit | undefined>>>(() => ({}));

let lastKey = 0;

export const ruleRow = (from: string, rule: Rule): RuleRow => ({ ...rule, from, key: ++lastKey });

export function draftOf({ mapping = {}, ...rest }: PresetJson): PresetDraft {
  const rules = Object.entries(mapping).flatMap(([from, targets]) =>
    [targets].flat().map((target) => ruleRow(from, typeof target === 'string' ? { to: target } : target)),
  );
  return { ...rest, rules };
}

export function jsonOf({ rules, ...rest }: PresetDraft): object {
  const mapping = new Map<string, (string | Rule)[]>();
  for (const { from, key, ...rule } of rules) {
    if (!from.trim() && !rule.to.trim()) continue;
    const isPlain = Object.values(rule).filter((value) => value !== undefined).length === 1;
    const to = rule.to.trim();
    mapping.set(from.trim(), [...(mapping.get(from.trim()) ?? []), isPlain ? to : { ...rule, to }]);
  }
  const entries = Array.from(mapping, ([from, targets]) => [from, targets.length === 1 ? targets[0] : targets]);
  return entries.length > 0 ? { ...rest, mapping: Object.fromEntries(entries) } : rest;
}

export const asText = (json: object): string => `${JSON.stringify(json, null, 2)}\n`;
