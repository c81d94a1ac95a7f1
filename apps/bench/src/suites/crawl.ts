import { compareCrawlers, printComparisons, type Task } from '../crawlers.js';
import { printTable, requirePackages } from '../measure.js';
import { measureOther } from '../other-crawlers.js';
import { MANUALS, serveCopies } from '../sites.js';

/** Crawls two documentation sites with each crawler in turn. */
export async function run(rounds: number): Promise<void> {
  requirePackages('nginx-light', 'python3-scrapy', 'postgresql-doc-15', 'python3.11-doc', 'wget2');
  const comparisons = [];
  const others = [];
  for (const { name, root, copies, isXhtml } of MANUALS) {
    const task: Task = { spider: 'docs', urls: await serveCopies(root, copies), concurrency: 16 };
    const comparison = await compareCrawlers(name, task, rounds);
    comparisons.push(comparison);
    others.push([
      name,
      await measureOther('Dragline under crawl()', task, comparison, rounds),
      await measureOther('wget2', task, comparison, rounds),
      isXhtml ? 'Finds no links in XHTML' : await measureOther('spider-rs', task, comparison, rounds),
    ]);
  }
  printComparisons(comparisons);
  printTable(['Site', 'Dragline under `crawl()`', 'wget2', 'spider-rs'], others);
}
