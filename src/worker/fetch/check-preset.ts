import { checkPreset as check, type PresetCheckStep } from '../../fetch/preset-check.ts';
import type { Confirm } from '../../fetch/presets/preset-backend.ts';
import type { OnProgress } from '../../task/slicer.ts';
import type { Caller } from '../tab.ts';
import { contextOf } from './fetching.ts';
import { type PresetRef, resolvePreset } from './presets.ts';

export async function checkPreset(
  { tab }: Caller,
  ref: PresetRef,
  words: string,
  signal: AbortSignal,
  onProgress: OnProgress,
  confirm: Confirm,
): Promise<PresetCheckStep[]> {
  return check(await resolvePreset(ref), words, contextOf(tab, signal, onProgress, confirm));
}
