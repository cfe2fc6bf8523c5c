import { isAliasPredicate } from '../../search/analysis/names.ts';
import { NAME_FIT } from '../../search/name-fit.ts';
import { type NearMatches, nearMatches, withNearMatches } from '../../search/near.ts';
import { QueryError } from '../../search/query/syntax.ts';
import type { SearchHit, SearchReply, SearchRequest } from '../../search/request.ts';
import { plural } from '../../text/plural.ts';
import type { Library } from '../library/library.ts';
import type { Backend, Hit, HitPage } from './backend.ts';

const PAGE_SIZE = 10;

/** Says by which other name a hit was found, when its label does not show that. */
function hitOf({ link, heading: { text: label, marks }, description, types, snippets, fit }: SearchHit): Hit {
  const isByAlias = fit === NAME_FIT.alias || marks.length === 0;
  const alias = isByAlias ? snippets.find(({ predicate }) => isAliasPredicate(predicate))?.text : undefined;
  const also = alias && !label.includes(alias) ? `Also called ${alias}` : undefined;
  return { iri: link, label, description: [also, description].filter(Boolean).join(': ') || undefined, types };
}

function pageOf({ hits, total, page, incomplete, profile }: SearchReply, notice?: string, near?: NearMatches): HitPage {
  const shown = withNearMatches(hits, near).map(hitOf);
  const hasMore = page * PAGE_SIZE < total;
  return { hits: shown, total: total + shown.length - hits.length, hasMore, notice: incomplete ?? notice, profile };
}

/** The offline library. Keywords are a query in the language of the Search panel, and filters are its `fq`. */
export function libraryBackend(library: Library, filters: readonly string[], bypassCache?: boolean): Backend {
  const { index } = library;

  /** Tries the keywords as typed, then as an unfinished name. Near matches follow, or stand in for none. */
  async function find(request: SearchRequest, signal: AbortSignal): Promise<HitPage> {
    const options = { signal, bypassCache };
    let asked = request;
    let reply: SearchReply;
    try {
      reply = await index.search(asked, options);
    } catch (error) {
      // A pasted title need not be a valid query.
      const near =
        error instanceof QueryError && error.source === 'q' && (await nearMatches([index], asked, undefined, options));
      if (near) return pageOf(near.reply, `${error.message} The keywords were read as plain words.`);
      throw error;
    }
    if (reply.total === 0 && !reply.incomplete) {
      asked = { ...request, prefix: true };
      reply = await index.search(asked, options);
    }
    const near = reply.page === 1 || reply.total === 0 ? await nearMatches([index], asked, reply, options) : undefined;
    if (reply.total > 0 || reply.incomplete) {
      return pageOf(
        reply,
        near && `The list includes ${plural(near.reply.hits.length, 'near match', 'near matches')}.`,
        near,
      );
    }
    const { total } = await index.search({ ...request, fq: [] }, options);
    if (total === 0)
      return near ? pageOf(near.reply, 'Nothing is spelt like that, but these come close.') : pageOf(reply);
    const ruledOut = `The preset’s filters rule out ${plural(total, 'other match', 'other matches')}. They are: ${filters.join(', ')}.`;
    return near ? pageOf(near.reply, `These only come close. ${ruledOut}`) : pageOf(reply, ruledOut);
  }

  return {
    search: ({ keywords, page }, signal) =>
      find({ q: keywords, fq: filters, page, pageSize: PAGE_SIZE, field: [] }, signal),
    describe: async ({ iri }) => library.holding(iri).all,
  };
}
