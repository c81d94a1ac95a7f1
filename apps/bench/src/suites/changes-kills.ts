import { CHANGE_MOMENTS, type ChangeMoment, startChangingShop } from '@dragline/testing/changes-proof';
import { Random } from '@dragline/testing/random';
import { printTable } from '../measure.js';

const KILLS = Number(process.env.KILLS ?? 100);
const PAGES = 100;

/** Crawls a shop that changes every night, kills the crawls, and compares the feeds with the edits. TEST_SEED varies it. */
export async function run(): Promise<void> {
  const random = new Random();
  const night = await startChangingShop(PAGES, random);
  const kills: ChangeMoment[] = [];
  let [nights, changes] = [0, 0];
  while (kills.length < KILLS) {
    // In the order of a crawl, as one that has passed a moment does not come to it again.
    const result = await night(CHANGE_MOMENTS.flatMap((moment) => random.some(0, 2, () => moment)));
    nights++;
    if (result.faults.length > 0) {
      throw new Error(`Night ${nights} has ${result.faults.length} faults:\n${result.faults.slice(0, 20).join('\n')}`);
    }
    changes += result.changeCount;
    kills.push(...result.kills);
    console.log(`Night ${nights}: each of ${result.changeCount} changes once, after ${result.kills.length} kills`);
  }

  console.log(`\n${kills.length} kills in ${nights} nights. None of ${changes} changes was lost or repeated.`);
  printTable(
    ['Killed at', 'Times'],
    CHANGE_MOMENTS.map((moment) => [moment, String(kills.filter((other) => other === moment).length)]),
  );
}
