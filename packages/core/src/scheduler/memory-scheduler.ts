import { buildComponent } from '../components.js';
import type { Crawler } from '../crawler.js';
import type { Request } from '../messages/request.js';
import type { Spider } from '../spider.js';
import { isPromise, type MaybePromise } from '../util/async.js';
import type { DupeFilter } from './dupe-filter.js';
import { HostQueues } from './host-queues.js';
import type { Scheduler } from './scheduler.js';

/** The default scheduler. Its queues last as long as the process. */
export class MemoryScheduler implements Scheduler {
  readonly #crawler: Crawler;
  readonly #dupeFilter: DupeFilter | undefined;
  readonly #queues: HostQueues<Request>;
  readonly #order: 'lifo' | 'fifo';

  static async fromCrawler(crawler: Crawler): Promise<MemoryScheduler> {
    const dupeFilter = crawler.settings.get('DUPEFILTER_CLASS');
    return new this(crawler, dupeFilter === null ? undefined : await buildComponent(dupeFilter, crawler));
  }

  constructor(crawler: Crawler, dupeFilter?: DupeFilter) {
    this.#crawler = crawler;
    this.#dupeFilter = dupeFilter;
    this.#queues = new HostQueues(crawler.engine);
    this.#order = crawler.settings.get('SCHEDULER_MEMORY_QUEUE');
  }

  openSpider(spider: Spider): MaybePromise<unknown> {
    return this.#dupeFilter?.openSpider?.(spider);
  }

  enqueueRequest(request: Request, _parent?: Request): MaybePromise<boolean> {
    const seen = !request.dontFilter && this.#dupeFilter?.requestSeen(request);
    if (isPromise(seen)) return this.#pushUnless(seen, request);
    return seen ? false : this.#push(request);
  }

  nextRequest(): MaybePromise<Request | undefined> {
    const request = this.#queues.pop();
    if (request) this.#crawler.stats.incValue('scheduler/dequeued/memory');
    return request;
  }

  requestDone(_request: Request): MaybePromise<void> {
    // A request is forgotten as it leaves: there is no later run that could need it.
  }

  hasPendingRequests(): MaybePromise<boolean> {
    return this.#queues.size > 0;
  }

  queueSizes(): ReadonlyMap<string, number> {
    return this.#queues.sizes();
  }

  closeSpider(spider: Spider, reason: string): MaybePromise<unknown> {
    this.#queues.close();
    return this.#dupeFilter?.closeSpider?.(spider, reason);
  }

  /** For an asynchronous duplicate filter. It is a method so that its closure is not allocated for every link. */
  #pushUnless(seen: Promise<boolean>, request: Request): Promise<boolean> {
    return seen.then((isDuplicate) => (isDuplicate ? false : this.#push(request)));
  }

  #push(request: Request): true {
    this.#queues.push(request, this.#queues.placementOf(request, this.#order));
    this.#crawler.stats.incValue('scheduler/enqueued/memory');
    return true;
  }
}
