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
