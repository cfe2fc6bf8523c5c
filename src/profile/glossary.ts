const MEANINGS = new Map(
  Object.entries({
    create_weight: 'looking up terms and their statistics',
    build_scorer: 'preparing to match each segment',
    next_doc: 'stepping to the next match',
    advance: 'skipping ahead to a document',
    shallow_advance: 'skipping blocks of documents',
    match: 'checking candidates closely, as phrases and scripts need',
    score: 'scoring matches',
    compute_max_score: 'bounding the scores of a block',
    set_min_competitive_score: 'raising the score needed to enter the top hits',
    count_weight: 'counting matches without visiting them',
    initialize: 'setting the aggregation up',
    initialise: 'setting the aggregation up',
    build_leaf_collector: 'preparing to collect each segment',
    collect: 'putting documents into buckets',
    post_collection: 'finishing after the last document',
    build_aggregation: "building the shard's result",
    load_stored_fields: 'reading stored fields',
    load_source: 'reading _source',
    next_reader: 'moving to the next segment',
    term_statistics: 'gathering term statistics',
    collection_statistics: 'gathering field statistics',
  }),
);

/** What a part of a Lucene breakdown stands for, in plain words. */
export function meaningOf(part: string): string | undefined {
  return MEANINGS.get(part);
}
