/** The values of one priority: a stack, which is emptied first, and a queue in two halves, which needs no `shift`. */
interface Level<T> {
  readonly priority: number;
  readonly stack: T[];
  /** The back of the queue. */
  incoming: T[];
  /** The front of the queue, reversed. */
  outgoing: T[];
}

const sizeOf = ({ stack, incoming, outgoing }: Level<unknown>) => stack.length + incoming.length + outgoing.length;

/** Pops the highest priority first. Crawls use few distinct priorities, so each has a level of its own. */
export class PriorityQueue<T> {
  /** Lowest priority first, and none of them empty. */
  readonly #levels: Level<T>[] = [];

  /** The priority of the value that {@link pop} would return. */
  get topPriority(): number | undefined {
    return this.#levels.at(-1)?.priority;
  }

  get size(): number {
    return this.#levels.reduce((sum, level) => sum + sizeOf(level), 0);
  }

  /** Adds a value ahead of (`lifo`) or behind (`fifo`) the others of its priority. */
  push(value: T, priority: number, order: 'lifo' | 'fifo'): void {
    const level = this.#levelFor(priority);
    if (order === 'lifo') level.stack.push(value);
    else level.incoming.push(value);
  }

  pop(): T | undefined {
    const level = this.#levels.at(-1);
    if (level === undefined) return undefined;

    if (level.stack.length === 0 && level.outgoing.length === 0) {
      const empty = level.outgoing;
      level.outgoing = level.incoming.reverse();
      level.incoming = empty;
    }
    const value = level.stack.length > 0 ? level.stack.pop() : level.outgoing.pop();
    if (sizeOf(level) === 0) this.#levels.pop();
    return value;
  }

  /** Finds a priority's level by binary search, and adds it if there is none. */
  #levelFor(priority: number): Level<T> {
    let low = 0;
    let high = this.#levels.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#levels[middle].priority < priority) low = middle + 1;
      else high = middle;
    }
    if (this.#levels[low]?.priority !== priority) {
      this.#levels.splice(low, 0, { priority, stack: [], incoming: [], outgoing: [] });
    }
    return this.#levels[low];
  }
}
