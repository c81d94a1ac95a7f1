import { cleanUp } from '@dragline/testing';
import {
  differences,
  MOMENTS,
  type Moment,
  type Round,
  runRound,
  TROUBLES,
  type Trouble,
} from '@dragline/testing/kill-proof';
import { Random } from '@dragline/testing/random';
import { printTable } from '../measure.js';

const KILLS = Number(process.env.KILLS ?? 1000);
const PAGES = 400;

/** Kills a crawl at random moments, resumes it, and compares its feeds with a clean run's. TEST_SEED varies it. */
export async function run(): Promise<void> {
  const random = new Random();
  const cleanRun = (appends: boolean) => runRound({ pages: PAGES, stops: [], hasJob: false, appends }, random);
  const clean = [await cleanRun(false), await cleanRun(true)];

  const kills: Moment[] = [];
  const troubles: Trouble[] = [];
  let crawls = 0;
  while (kills.length < KILLS) {
    // The late moments come last, as the crawl is nearly over after one.
    const early = random.some(12, 20, () => random.pick<Moment>(['start-up', 'resume', 'crawl', 'crawl', 'crawl']));
    const late = random.some(4, 8, () => random.pick<Moment>(['closing', 'upload', 'upload', 'resume']));
    const stops: Round['stops'] = [...early, ...late].map((moment) => ({
      moment,
      signal: random.oneIn(8) ? 'SIGINT' : 'SIGKILL',
      trouble: crawls % 4 === 0 || random.oneIn(2) ? undefined : random.pick(TROUBLES),
    }));
    const round = { pages: PAGES, stops, appends: crawls % 2 === 1, slowCallbacks: crawls % 3 === 2 };
    const result = await runRound(round, random);
    const wrong = differences(round, result, clean[crawls++ % 2]);
    if (wrong.length > 0)
      throw new Error(`Crawl ${crawls} has ${wrong.length} faults:\n${wrong.slice(0, 20).join('\n')}`);
    kills.push(...result.kills);
    troubles.push(...result.troubles);
    console.log(`Crawl ${crawls}: the same items after ${result.kills.length} kills`);
    await cleanUp();
  }

  const { feeds, counts } = clean[0];
  console.log(`\n${kills.length} kills in ${crawls} crawls, each of ${counts[0]} pages and ${counts[1]} items.`);
  console.log(`In each of ${Object.keys(feeds).length} feeds, no item was lost or repeated.`);
  printTable(
    ['Killed during', 'Times'],
    MOMENTS.map((moment) => [moment, String(kills.filter((other) => other === moment).length)]),
  );
  printTable(
    ['Runs that met', 'Times'],
    TROUBLES.map((trouble) => [trouble, String(troubles.filter((other) => other === trouble).length)]),
  );
}
