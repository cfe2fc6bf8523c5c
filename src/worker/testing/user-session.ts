/**
 * A user at a tab, beside a plain model of each document. Calls overlap, so only the worker knows in which order they
 * take effect. A follower tells the session just that: each call runs in an async context of its own, and when the
 * document changes, the call whose context that is gets to apply its own meaning to the model. What the change held
 * is never looked at. When the call ends, it must have been acknowledged if it took effect, and refused or of no
 * consequence if it did not.
 */
import { AsyncLocalStorage } from 'node:async_hooks';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { readKept } from '../../storage/restore.ts';
import { codeOf, isCancellation } from '../../task/problem.ts';
import { Tab } from '../tab.ts';
import { inputOfText, pageOf } from './open-workspace.ts';
import { PlainDocument, stateOf, textOf } from './plain-model.ts';

const running = new AsyncLocalStorage();
const TABLE = { filters: [], display: 'prefixed' };
export const TASK = [new AbortController().signal, () => {}];

export class UserSession {
  /** By document id. */
  models = new Map();
  workspaces = [];
  pending = new Set();
  faults = [];
  /** What the page shows, which lags behind the worker. */
  screen;
  serial = 0;

  /** `tally` counts the outcomes over all sessions. */
  constructor(isSorted, tally) {
    this.table = isSorted ? { ...TABLE, sort: { position: 2, descending: false } } : TABLE;
    this.tally = tally;
    this.startTab();
  }

  startTab() {
    const tab = new Tab((workspace) => this.watch(workspace));
    tab.onStatus = async (status) => {
      const { workspace } = tab;
      if (!status || status.loading || tab !== this.tab) return;
      const page = pageOf(workspace);
      const { rows } = await page.table.window(this.table, 0, 1000);
      const shown = rows.map(({ row, terms }) => ({ row, subject: terms[0].value, value: terms[2].value }));
      this.screen = { id: status.id, page, revision: status.revision, rows: shown, model: this.models.get(status.id) };
    };
    this.tab = tab;
  }

  watch(workspace) {
    const { id, name } = workspace.document;
    if (!this.models.has(id)) this.models.set(id, new PlainDocument(firstText(name)));
    const model = this.models.get(id);
    this.workspaces.push(workspace);
    workspace.follow({
      changed: ({ kind }) => {
        try {
          const deed = running.getStore();
          expect([deed.id, deed.kind, deed.landedAs]).toEqual([id, kind, undefined]);
          deed.check?.(model);
          if (kind === 'commit') model.commit(deed.meaning(model.state, model), deed);
          else if (kind === 'saved') model.saved = model.state;
          else model[kind]();
          model.trail.push(model.state);
          deed.landedAs = ++model.events;
        } catch (error) {
          this.faults.push(error);
        }
      },
    });
  }

  /** Starts something, and does not wait for it. It may be refused as stale, or because its document has gone. */
  start(work) {
    const done = work()
      .catch((error) => {
        if (!isCancellation(error) && !['stale', 'closed'].includes(codeOf(error))) this.faults.push(error);
      })
      .finally(() => this.pending.delete(done));
    this.pending.add(done);
  }

  /** Makes a call that is to alter the document on that screen, and holds its answer against what happened. */
  async write({ id, model }, deed, call) {
    Object.assign(deed, { id, kind: deed.kind ?? 'commit' });
    const from = model.trail.length - 1;
    const count = (outcome) => this.tally.add(`${deed.name} ${outcome}`);
    const answer = await running.run(deed, call).catch((error) => {
      expect(deed.landedAs, `${deed.name} was refused, yet took effect`).toBeUndefined();
      count(codeOf(error));
      throw error;
    });
    if (deed.landedAs) {
      count('landed');
      expect((await readKept(id)).entries.length).toBeGreaterThanOrEqual(deed.landedAs);
    } else if (deed.meaning) {
      const wasIdle = model.trail.slice(from).some((state) => isDeepStrictEqual(deed.meaning(state, model), state));
      expect(wasIdle, `${deed.name} was acknowledged, yet had no effect`).toBe(true);
    }
    return answer;
  }

  async settle() {
    while (this.pending.size > 0) await Promise.all(this.pending);
    if (this.faults.length > 0) throw this.faults[0];
  }

  get page() {
    return pageOf({ tab: this.tab, document: { id: this.screen?.id } });
  }

  open() {
    return this.page.document.open(inputOfText(firstText(`${++this.serial}.ttl`), `${this.serial}.ttl`), ...TASK);
  }

  /** Ends the tab with its calls under way, and opens that document in a new one. */
  async reload(id) {
    const { tab } = this;
    tab.claimOpening();
    this.startTab();
    await tab.setDocument(undefined);
    await this.settle();
    await tab.setDocument(undefined);
    // This is the wait that a browser's lock on the document imposes.
    for (const { keeper } of this.workspaces.splice(0)) await keeper.close();
    await this.page.storage.reopen(id, 'open', ...TASK);
  }

  /** Every document comes back from storage and saves as the model has it, now and at each step of its history. */
  async verify() {
    await this.settle();
    for (const [id, model] of this.models) {
      await this.reload(id);
      const { page } = this.screen;
      if (!isDeepStrictEqual(model.state, model.saved)) expect(this.tab.workspace.document.unsavedChanges).not.toBe(0);
      for (;;) {
        const { bytes } = await page.save.prepare({}, ...TASK);
        expect(stateOf(await bytes.text())).toEqual(model.state);
        if (model.done.length === 1) break;
        await this.write(this.screen, { name: 'last undo', kind: 'undo' }, () => page.document.undo('last'));
      }
      expect(this.tab.workspace.nextStep('undo')).toBeUndefined();
    }
    await this.settle();
    await this.tab.setDocument(undefined);
  }
}

/** All files have the same rows, so that a call which strays to another document would fit there. */
const firstText = (name) => textOf({ comment: name, facts: { 'x:a': 'a1', 'x:b': 'b2', 'x:c': 'a3', 'x:d': 'b4' } });
