import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Crawler, ItemPipeline, Spider } from '@dragline/core';
import { Comparison, sendGone } from '@dragline/core/internal';
import { Recrawl } from '../recrawl.js';
import type { Unseen } from '../tracker.js';
import { markFields } from './change-field.js';
import { ComparePipeline } from './compare-pipeline.js';

/**
 * Exports the items that a run has not seen as gone, unless they may still exist. It does so as it closes. Being the
 * last pipeline, it closes first: the checks have been made by then, and the other pipelines and the feeds are open.
 */
export class GonePipeline implements ItemPipeline {
  readonly #crawler: Crawler;
  #recrawl!: Recrawl;
  #sending: Promise<void> | undefined;
  /** Whether a job's commit has flushed the components, and has not saved their state yet. */
  #isInCommit = false;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  static fromCrawler(crawler: Crawler): GonePipeline {
    return new this(crawler);
  }

  openSpider(): void {
    this.#recrawl = Recrawl.of(this.#crawler);
    // A commit must not come in the middle of sending, but it waits only for callbacks. So it is held up by this flush,
    // which runs before all others because it is the last to register.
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
    // Sending must not begin between a commit's flush and its save. A flush that has just begun sets the flag by then.
    await nextTurn();
    if (this.#isInCommit) await this.#crawler.checkpoints.commit();
    const sending = this.#sendOrKeep();
    this.#sending = sending.catch(() => {});
    await sending;
  }

  async #sendOrKeep(): Promise<void> {
    const { stats } = this.#crawler;
    const recrawl = this.#recrawl;
    const reasonForAll = recrawl.whyUnseenMayExist();
    let kept = 0;
    let keptBecause = '';
    for (const page of recrawl.tracker.unseen()) {
      for (const unseen of page) {
        const reason = reasonForAll ?? this.#whyKeep(unseen);
        if (reason === undefined) {
          await this.#send(unseen);
        } else if (!unseen.isCorrection) {
          kept++;
          keptBecause = reason;
        }
      }
      recrawl.writeIfDue();
      await nextTurn();
    }
    stats.setValue('changes/not_seen', kept);
    if (kept > 0) stats.setValue('changes/not_seen_reason', keptBecause);
  }

  /** The reason, if any, not to export this particular item as gone. */
  #whyKeep({ key, scope }: Unseen): string | undefined {
    const { tracker, reader, isAbandoned } = this.#recrawl;
    if (isAbandoned) return 'the crawl was cut off';
    if (scope !== tracker.run.scope) return 'the run that last saw them had other arguments, or another DEPTH_LIMIT';
    // Feeds and tables choose items by class, and the class is known only from an item. The next run will have one.
    const isClassUnknown = this.#crawler.checkpoints.isResumed && !reader.knowsClassOf(key);
    return isClassUnknown ? 'the job has met no item of their class since it was resumed' : undefined;
  }

  async #send(unseen: Unseen): Promise<void> {
    const { stats, settings } = this.#crawler;
    const { tracker, reader } = this.#recrawl;
    const { fields, prototype } = reader.restore(unseen.key);
    const stat = unseen.isCorrection ? 'changes/retracted' : 'changes/gone';
    const isExported = !unseen.isCorrection || settings.get('CHANGES_EXPORT_CORRECTIONS');
    tracker.recordGone(unseen);
    stats.incValue(stat);
    const undo = () => {
      tracker.forget(unseen.id);
      stats.incValue(stat, -1);
    };
    const comparison = new Comparison(markFields(fields, prototype, 'gone'), isExported, undo);
    await sendGone(this.#crawler, ComparePipeline, comparison);
  }
}
