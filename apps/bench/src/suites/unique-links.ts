import { compareCrawlers, printComparisons, type Task } from '../crawlers.js';
import { requirePackages } from '../measure.js';
import { MANUALS, serveCopies } from '../sites.js';

/** As `crawl`, with a spider that puts each page's links in a set first, and so makes far fewer duplicate requests. */
export async function run(rounds: number): Promise<void> {
  requirePackages('nginx-light', 'python3-scrapy', 'postgresql-doc-15', 'python3.11-doc');
  const comparisons = [];
  for (const { name, root, copies } of MANUALS) {
    const task: Task = { spider: 'docs-unique', urls: await serveCopies(root, copies), concurrency: 16 };
    comparisons.push(await compareCrawlers(`${name}, links in a set`, task, rounds));
  }
  printComparisons(comparisons);
}
