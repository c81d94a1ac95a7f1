import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Crawler, ItemPipeline, Spider } from '@dragline/core';
import { Comparison, sendGone } from '@dragline/core/internal';
import { ComparePipeline } from './compare-pipeline.js';
import { markFields } from './mark.js';
import { Recrawl } from './recrawl.js';
import type { Unseen } from './tracker.js';

/**
 * Deals with the items that a run has not seen. As the last pipeline it is the first to close: the checks have been
 * judged by then, and the other pipelines and the feeds still take items.
 */
export class GonePipeline implements ItemPipeline {
  readonly #crawler: Crawler;
  #recrawl!: Recrawl;
  #sending: Promise<void> | undefined;
  /** Whether a job has flushed the components, and is yet to record them. */
  #isInCommit = false;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  static fromCrawler(crawler: Crawler): GonePipeline {
    return new this(crawler);
  }

  openSpider(): void {
    this.#recrawl = Recrawl.of(this.#crawler);
    // A commit waits for callbacks, but knows nothing of this work. The last to register is flushed first.
    this.#crawler.checkpoints.register('changes.gone', {
      flush: async () => {
        await this.#sending;
        this.#isInCommit = true;
      },
      save: () => {
        this.#isInCommit = false;
      },
    });
  }

  async closeSpider(_spider: Spider, reason: string): Promise<void> {
    if (reason === 'start_failed') return;
    // A flush that has just begun has yet to say so.
    await nextTurn();
    if (this.#isInCommit) await this.#crawler.checkpoints.commit();
    const sending = this.#sendOrKeep();
    this.#sending = sending.catch(() => {});
    await sending;
  }

  async #sendOrKeep(): Promise<void> {
    const { stats } = this.#crawler;
    const recrawl = this.#recrawl;
    const doubt = recrawl.doubt();
    let [kept, keptBecause] = [0, ''];
    for (const page of recrawl.tracker.unseen()) {
      for (const unseen of page) {
        const reason = doubt ?? this.#doubtOn(unseen);
        if (reason === undefined) await this.#send(unseen);
        else if (!unseen.isCorrection) [kept, keptBecause] = [kept + 1, reason];
      }
      recrawl.writeIfDue();
      await nextTurn();
    }
    stats.setValue('changes/not_seen', kept);
    if (kept > 0) stats.setValue('changes/not_seen_reason', keptBecause);
  }

  #doubtOn({ key, scope }: Unseen): string | undefined {
    const { tracker, reader, isAbandoned } = this.#recrawl;
    if (isAbandoned) return 'the crawl was cut off';
    if (scope !== tracker.run.scope) return 'the run that last saw them had other arguments, or another DEPTH_LIMIT';
    // With no item of its class to go by, it might miss its feed or its table. The next run will have one.
    const isClassUnknown = this.#crawler.checkpoints.isResumed && !reader.knowsClassOf(key);
    return isClassUnknown ? 'the job has met no item of their class since it was resumed' : undefined;
  }

  async #send(unseen: Unseen): Promise<void> {
    const { stats, settings } = this.#crawler;
    const { tracker, reader } = this.#recrawl;
    const { fields, prototype } = reader.restore(unseen.key);
    const stat = unseen.isCorrection ? 'changes/retracted' : 'changes/gone';
    const isExported = !unseen.isCorrection || settings.get('CHANGES_EXPORT_CORRECTIONS');
    tracker.sightGone(unseen);
    stats.incValue(stat);
    const undo = () => {
      tracker.forget(unseen.id);
      stats.incValue(stat, -1);
    };
    await sendGone(
      this.#crawler,
      ComparePipeline,
      new Comparison(markFields(fields, prototype, 'gone'), isExported, undo),
    );
  }
}
