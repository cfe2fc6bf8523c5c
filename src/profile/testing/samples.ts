import { readProfiles } from '../readers/read.ts';
import { analyse } from '../steps.ts';

/** A Lucene step that took `ms`. */
export const clause = (type, description, ms, ...children) => ({
  type,
  description,
  time_in_nanos: Math.round(ms * 1e6),
  ...(children.length > 0 && { children }),
});

export const shard = (number, ...query) => ({ id: `[node${number}][books][${number}]`, searches: [{ query }] });

export const reply = (...shards) => ({ profile: { shards } });

/** A reply of one shard whose query has `groups` clauses of `terms` terms each. */
export function wideReply(groups, terms) {
  const timed = (node) => ({
    ...node,
    breakdown: {
      next_doc: node.time_in_nanos - 2,
      next_doc_count: 9,
      score: 1,
      score_count: 9,
      advance: 1,
      advance_count: 2,
    },
  });
  const parent = (description, children) => {
    const time_in_nanos = children.reduce((sum, child) => sum + child.time_in_nanos, 1000);
    return timed({ type: 'BooleanQuery', description, time_in_nanos, children });
  };
  const term = (group, at) =>
    timed(clause('TermQuery', `title:g${group}t${at}`, 0.001 * (1 + ((group * 31 + at) % 17))));
  const group = (_, number) =>
    parent(
      `group ${number}`,
      Array.from({ length: terms }, (_, at) => term(number, at)),
    );
  return reply(shard(0, parent('everything', Array.from({ length: groups }, group))));
}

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
