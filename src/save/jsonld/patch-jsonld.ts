// What a piece of JSON-LD means depends on all that is around it, so this patcher predicts little. It edits a tree of
// the JSON in rounds. Each begins with a survey, in which the walk that reads files says what the tree now states, and
// where, and under which context. The round then mends the difference from the goal, as locally as it can:
//
//   survey ─> surplus triples: rename an @id or a key, respell a value, or take it out
//          ─> missing triples: add a value to the subject's object, or start an empty object for the next round to fill
//
// Whatever an edit disturbs, such as the keys that a removed type gave their meaning, shows in the next survey. The
// rounds end with a survey that finds no difference, and only the edited parts of the tree are printed.

import { type ContextProcessor, INITIAL_CONTEXT, keptContexts } from '../../formats/jsonld/jsonld-context.ts';
import type { PatchJob } from '../job.ts';
import { type JsonText, patchJson } from '../json/json-text.ts';
import { hasPrefixEdits, type PrefixEdits, prefixEdits } from '../prefix-edits.ts';
import type { Patch } from '../splice.ts';
import { addMissing } from './add.ts';
import { Goal } from './goal.ts';
import { editPrefixes } from './prefixes.ts';
import { renameKeys, renameNodes } from './rename.ts';
import { dropEmptied, reviseSurplus } from './revise.ts';
import { type JsonLdWork, Round } from './round.ts';
import { Shelves } from './shelves.ts';
import { JsonLdSpeller } from './speller.ts';
import { type BlankBearers, Survey } from './survey.ts';

/** A level of new nested nodes takes a round. Those still waiting after this many become records with labels. */
const NESTING_ROUNDS = 12;
const MOST_ROUNDS = 30;

async function mend(round: Round, mayWait: boolean): Promise<void> {
  const shelves = new Shelves(round);
  reviseSurplus(round);
  await addMissing(round, shelves, mayWait);
  for (const site of [...round.orphans.values()].flat()) shelves.takeIn(site);
  shelves.close();
  dropEmptied(round);
}

/** Removes the keys that an edit has robbed of their meaning. Their triples are written again under others. */
function dropLapsed(before: Survey, now: Survey): boolean {
  const lapsed = [...before.entries.values()]
    .filter(({ owner, statements }) => statements.length > 0 && now.nodes.has(owner.at))
    .flatMap(({ owner, key }) => owner.at.child(key) ?? [])
    .filter((at) => !now.entries.has(at) && (before.entries.has(at) || at.isEdited));
  for (const at of lapsed) at.remove();
  return lapsed.length > 0;
}

/** Removes the records that have lost all their triples. */
function dropBereft({ holding, survey, work }: Round): boolean {
  let isChanged = false;
  for (const { at: shelf } of survey.shelves) {
    const empty = shelf.items.filter(
      (node) => node.parent && node.isObject && work.bereft.has(node) && !holding.has(node),
    );
    for (const node of empty) node.remove();
    if (empty.length > 0 && shelf.key === '@included' && shelf.children.length === 0) shelf.remove();
    isChanged ||= empty.length > 0;
  }
  return isChanged;
}

async function editTree(
  job: PatchJob,
  json: JsonText,
  contexts: ContextProcessor,
  edits: PrefixEdits,
): Promise<readonly string[]> {
  const bearers: BlankBearers = new WeakMap();
  const look = (): Promise<Survey> => Survey.of(json, contexts, bearers);
  let survey = await look();
  const unlabelled = json.labels.met;
  const speller = new JsonLdSpeller(job.source, json, survey);
  const work: JsonLdWork = {
    job,
    json,
    contexts,
    bearers,
    speller,
    goal: new Goal(survey, job.fates),
    bereft: new Set(),
  };
  const lookAgain = async (): Promise<void> => {
    const before = survey;
    survey = await look();
    if (dropLapsed(before, survey)) survey = await look();
  };

  if (hasPrefixEdits(edits)) {
    const { context } = job.source;
    editPrefixes(
      job,
      json.root,
      survey,
      context === undefined ? INITIAL_CONTEXT : await contexts.apply(INITIAL_CONTEXT, context),
      edits,
    );
    await lookAgain();
  }
  let lastState = '';
  for (let count = 0; count < MOST_ROUNDS; count++) {
    const round = new Round(work, survey);
    if (round.surplus.length + round.missing.size === 0) {
      if (!dropBereft(round)) return unlabelled;
    } else if (count > 0 || ![renameNodes(round), renameKeys(round)].includes(true)) {
      // New nodes that only lead to each other would wait for ever.
      const state = [round.missing.size, round.surplus.length, survey.nodes.size].join();
      await mend(round, count < NESTING_ROUNDS && state !== lastState);
      lastState = state;
    }
    await lookAgain();
  }
  throw new Error('The context leaves no way to write one of the triples.');
}

export function patchJsonLd(job: PatchJob): Promise<Patch> {
  const { source, prefixes } = job;
  const edits = prefixEdits(source.prefixes, prefixes);
  const contexts = keptContexts(source.base.split('#', 1)[0], source);
  return patchJson(job, (json) => editTree(job, json, contexts, edits), edits.changed.size > 0);
}
