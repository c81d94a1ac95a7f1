import { existsSync, realpathSync } from 'node:fs';
import type { Crawler, Response, Spider } from '@dragline/core';

/** The crawl that the command line is running. Like the terminal, it belongs to the process. */
export const foreground: { crawler?: Crawler } = {};

let lastTurn: Promise<unknown> = Promise.resolve();
const openShells = new WeakMap<Crawler, number>();

/**
 * Opens the shell on a response from inside a callback, and resolves when the shell is closed. The crawl is paused
 * until then. Under the command line the spider may be left out.
 */
export async function inspectResponse(response: Response, spider?: Spider): Promise<void> {
  const crawler = spider?.crawler ?? foreground.crawler;
  const resume = crawler && pauseForShell(crawler);
  // Responses that were already in flight get their shells one after another.
  const turn = lastTurn.then(async () => {
    const { openShell } = await import('./shell.js');
    await openShell({ crawler, response, home: entryScript() });
  });
  lastTurn = Promise.allSettled([turn]);
  await turn.finally(resume);
}

/** The script that Node was started with. It is the `dragline` command or a program of the user's that imports Dragline. */
function entryScript(): string {
  const script = process.argv[1] ?? '';
  // The command is usually started through a symbolic link.
  return existsSync(script) ? realpathSync(script) : import.meta.url;
}

/** Pauses a crawl, and returns the function to call when the shell has closed. The last shell to close unpauses it. */
function pauseForShell(crawler: Crawler): () => void {
  openShells.set(crawler, (openShells.get(crawler) ?? 0) + 1);
  crawler.engine.pause();
  return () => {
    const stillOpen = (openShells.get(crawler) ?? 1) - 1;
    openShells.set(crawler, stillOpen);
    if (stillOpen === 0) crawler.engine.unpause();
  };
}
