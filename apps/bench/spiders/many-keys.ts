import { writeFileSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { Spider } from 'dragline';

/** Gives many items, and notes the most heap that is in use at any time until the state has moved on. */
export default class ManyKeys extends Spider {
  name = 'many-keys';
  startUrls = ['data:,list'];
  #heap = 0;

  *parse() {
    // These are not arguments, as a run with other arguments calls nothing gone.
    const [count, isEdited] = [this.settings.getInt('KEYS'), this.settings.getBool('EDITED')];
    setInterval(() => this.#noteHeap(), 50).unref();
    for (let n = 0; n < count; n++) {
      if (n % 1000 === 0) this.#noteHeap();
      if (isEdited && n % 100 === 0) continue;
      yield { sku: `P-${n}`, name: `Product ${n}`, price: isEdited && n % 100 === 1 ? 2 : 1 };
    }
  }

  closed() {
    this.#noteHeap();
    writeFileSync('heap', String(this.#heap / 2 ** 20));
  }

  #noteHeap() {
    this.#heap = Math.max(this.#heap, getHeapStatistics().used_heap_size);
  }
}
