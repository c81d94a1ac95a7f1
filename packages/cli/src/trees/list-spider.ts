import type { FtpEntry } from '@dragline/download-handlers-ftp';
import { printable, TreeSpider } from './tree-spider.js';

const TYPE_LETTERS = { file: '-', directory: 'd', link: 'l' };

/** Yields an item for each entry of a tree, and fetches no file. */
export class ListSpider extends TreeSpider {
  override name = 'ls';
  /** Whether entries go to stdout, as lines like those of `ls -l`. */
  prints = true;

  override start() {
    // The reader of a pipe, such as `head`, may close it early.
    if (this.prints) process.stdout.on('error', () => this.crawler.engine.stop('stdout_closed', { abort: true }));
    return super.start();
  }

  override processEntry(entry: FtpEntry): FtpEntry {
    if (this.prints) process.stdout.write(`${formatEntry(entry)}\n`);
    return entry;
  }
}

function formatEntry({ type, permissions, size, modifiedAt, path }: FtpEntry): string {
  return [
    TYPE_LETTERS[type] + (permissions ?? '').padEnd(9),
    String(size ?? '-').padStart(12),
    (modifiedAt?.slice(0, 19).replace('T', ' ') ?? '-').padEnd(19),
    printable(path) + (type === 'directory' ? '/' : ''),
  ].join('  ');
}
