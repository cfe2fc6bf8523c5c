import { readFileSync } from 'node:fs';
import { findings } from '../findings.ts';
import { readProfiles } from '../readers/read.ts';
import { analyse } from '../steps.ts';

export * from './replies.ts';

/** What a real engine wrote. */
export const recorded = (name) => readFileSync(new URL(`../formats/fixtures/${name}`, import.meta.url), 'utf8');

export const read = (input) => readProfiles(typeof input === 'string' ? input : JSON.stringify(input, null, 2));
export const profileOf = (input) => read(input).profiles[0];
export const stepsOf = (profile) => analyse(profile).entries.map(({ node }) => node);
export const stepNamed = (profile, name) => stepsOf(profile).find(({ source }) => source.name === name);

/** One of our own nodes, and a profile of such. */
export const node = (name, more = {}, ...children) => ({ name, ...more, children });
export const own = (...roots) => ({ engine: 'test', phases: [], roots });

export const record = (more = {}) => ({
  kind: 'sparql',
  text: 'text',
  shape: 'a',
  target: 'document',
  request: {},
  ms: 10,
  status: 'done',
  phases: [],
  ...more,
});

/** The findings of a profile, each as its kind and the name of its step. */
export function causesOf(profile) {
  const analysis = analyse(profile);
  return findings(profile, analysis).map(({ kind, step }) => `${kind} ${analysis.entries[step]?.node.source.name}`);
}
