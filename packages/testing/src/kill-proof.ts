import { ok, strictEqual } from 'node:assert/strict';
import { appendFileSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CrawlReport } from '@dragline/core';
import { serveFtp } from './ftp-scripted.js';
import { killSpider, type SiteState, serveKillSite } from './kill-site.js';
import { runPython, startCli } from './processes.js';
import type { Random } from './random.js';
import { startS3 } from './s3-server.js';
import { tempDir } from './temp-dir.js';

/** When a run is killed: after it is started, has resumed, has made some requests, is uploading, or is closing. */
export const MOMENTS = ['start-up', 'resume', 'crawl', 'upload', 'closing'] as const;
export type Moment = (typeof MOMENTS)[number];

/**
 * What else goes wrong in a run: the site is out for a while, or bans the crawler, or the spider has a bug. Or, before
 * it, the project is moved, or another program adds a line to a feed.
 */
export const TROUBLES = ['outage', 'ban', 'bug', 'move', 'foreign line'] as const;
export type Trouble = (typeof TROUBLES)[number];

export interface Round {
  readonly pages: number;
  /** One run is ended at each, and a last one is left to finish. */
  readonly stops: readonly { moment: Moment; signal: 'SIGKILL' | 'SIGINT'; trouble?: Trouble | undefined }[];
  /** Whether commits come in the middle of callbacks, as they do for those that run for minutes. */
  readonly slowCallbacks?: boolean;
  readonly hasJob?: boolean;
  readonly appends: boolean;
}

export interface RoundResult {
  /** By feed, its items in sorted order. */
  readonly feeds: Record<string, string[]>;
  /** The count of pages in `spider.state`, and `item_scraped_count`. */
  readonly counts: number[];
  /** The moments at which a SIGKILL met a living process. */
  readonly kills: Moment[];
  /** The troubles that came about. */
  readonly troubles: Trouble[];
  readonly report: CrawlReport;
}

const BATCH_ITEMS = 700;
const FOREIGN_LINE = '{"id": "foreign"}\n';
const OLD_FILES = {
  'out/a.jsonl': '{"id": "old"}\n',
  'out/b.json': '[{"id": "old"}]',
  'out/c.csv': 'id\r\nold\r\n',
};

/** Python's parsers refuse a file that is not whole. Each batch but the last must be full. */
const READ_FEEDS = `
import csv, gzip, io, json, os, sys, xml.etree.ElementTree as xml
folder, size = json.load(sys.stdin)
feeds = {}
for name in sorted(os.listdir(folder)):
    data = open(os.path.join(folder, name), 'rb').read()
    if name.endswith('.gz'): data = gzip.decompress(data)
    kind = name.replace('.gz', '').rsplit('.')[-1]
    if kind == 'json': items = json.loads(data)
    elif kind == 'jsonl': items = [json.loads(line) for line in data.splitlines()]
    elif kind == 'xml': items = [{field.tag: field.text for field in item} for item in xml.fromstring(data)]
    else:
        head, *rows = csv.reader(io.StringIO(data.decode(), newline=''), strict=True)
        items = [dict(zip(head, row, strict=True)) for row in rows]
    feed = feeds.setdefault(name[0], [])
    assert len(feed) % size == 0, name + ' follows a file that is not a full batch'
    feed += [json.dumps({k: v for k, v in item.items() if v != '' and k != 'stamp'}, sort_keys=True) for item in items]
print(json.dumps({name: sorted(items) for name, items in feeds.items()}))
`;

/** Crawls with the built command line into nine feeds, stopping and resuming as told, and reads what they hold. */
export async function runRound(round: Round, random: Random): Promise<RoundResult> {
  const { pages, stops, slowCallbacks = false, hasJob = true, appends } = round;
  let reached = (_moment: Moment) => {};
  let siteState = (): SiteState => 'up';
  let cwd = tempDir(appends ? OLD_FILES : {});
  const site = await serveKillSite(pages, () => {
    reached('crawl');
    return siteState();
  });
  const s3 = await startS3();
  s3.intercept = ({ method }) => void (method === 'PUT' && reached('upload'));
  const ftp = await serveFtp(
    {},
    {
      STOR(_session, _path, byDefault) {
        reached('upload');
        return byDefault();
      },
    },
  );

  const whole = ['out/a.jsonl', 'out/b.json', 'out/c.csv', 'out/d-%(time)s.xml.gz', `${ftp.url}/e.csv.gz`];
  const batched = ['out/f-%(batch_time)s.json', 'out/g-%(batch_id)03d.csv.gz', 'out/h-%(batch_id)03d.xml'];
  const remote = 's3://bucket/i-%(time)s-%(batch_id)03d.jsonl.gz';
  const options = { batch_item_count: BATCH_ITEMS, overwrite: !appends };
  const settings = {
    ...s3.settings,
    FEEDS: JSON.stringify(Object.fromEntries([...batched, remote].map((uri) => [uri, options]))),
    ...(hasJob && { JOBDIR: 'job', JOBDIR_COMMIT_INTERVAL: 0.02, JOBDIR_SLOW_CALLBACK: slowCallbacks ? 0.01 : 60 }),
  };
  // A callback that runs again from half way is known by its results, of which only the times may differ.
  const stamps = slowCallbacks || hasTrouble(round, 'bug') ? 'time' : 'random';
  const args = [
    ...['runspider', 'spider.mjs', '-a', `site=${site.url}`, '-a', `stamps=${stamps}`, '--report', 'report.json'],
    ...whole.flatMap((uri) => [appends ? '-o' : '-O', uri]),
    ...Object.entries(settings).flatMap(([name, value]) => ['-s', `${name}=${value}`]),
  ];

  const kills: Moment[] = [];
  const troubles: Trouble[] = [];
  const readReport = (): CrawlReport => JSON.parse(readFileSync(join(cwd, 'report.json'), 'utf8'));
  for (const stop of [...stops, undefined]) {
    const trouble = stop?.trouble === 'foreign line' && !appends ? undefined : stop?.trouble;
    const hasComeAbout = () => void (trouble && troubles.push(trouble));
    if (trouble === 'move') cwd = moveFolder(cwd);
    if (trouble === 'foreign line') appendFileSync(join(cwd, 'out/a.jsonl'), FOREIGN_LINE);
    if (trouble === 'move' || trouble === 'foreign line') hasComeAbout();
    writeFileSync(join(cwd, 'spider.mjs'), killSpider(trouble === 'bug'));
    siteState = planSite(trouble, random, hasComeAbout);

    const retries = hasJob && (!stop || random.oneIn(3));
    const { child, exited } = startCli(retries ? [...args, '--retry-failed'] : args, { cwd });
    let countdown =
      1 +
      random.below(
        stop?.moment === 'crawl' ? Math.ceil((2 * pages) / (stops.length + 2)) : stop?.moment === 'upload' ? 2 : 1,
      );
    const delay = random.below(
      { 'start-up': 900, resume: 60, crawl: 30, upload: 6, closing: 300 }[stop?.moment ?? 'crawl'],
    );
    reached = (moment) => {
      if (moment === stop?.moment && --countdown === 0) setTimeout(() => child.kill(stop.signal), delay);
    };
    child.stderr.on('data', (text: string) => {
      if (/Resuming the job|Spider opened/.test(text)) reached('resume');
      if (text.includes('Closing spider')) reached('closing');
    });
    reached('start-up');

    const { code, stderr } = await exited;
    if (stop && child.signalCode === 'SIGKILL') kills.push(stop.moment);
    if (stderr.includes('A bug')) hasComeAbout();
    const errors = stderr.match(/ERROR: .*/g) ?? [];
    const isExcused = (error: string) =>
      trouble === 'bug' || (stop && /^ERROR: \d+ of \d+ requests? failed/.test(error));
    const isExitRight = code === 0 || (stop && (code === null || code === 130 || errors.length > 0));
    ok(errors.every(isExcused) && isExitRight, `Exit ${code}:\n${stderr}`);
    if (code === 0 && readReport().complete) break;
  }

  const out = join(cwd, 'out');
  mkdirSync(out, { recursive: true });
  ok(!readdirSync(out).some((name) => name.endsWith('.part')), 'A part file was left beside the feeds');
  const foreignLines = troubles.filter((trouble) => trouble === 'foreign line').length;
  strictEqual(takeForeignLines(out), foreignLines, 'A line of another program was lost');
  for (const key of s3.list()) writeFileSync(join(out, key), s3.read(key) ?? '');
  writeFileSync(join(out, 'e.csv.gz'), ftp.files.get('/e.csv.gz') ?? '');
  // A run that ends by itself, or by Ctrl-C, delivers the open batch as it is.
  const endsEarly =
    stops.some(({ signal }) => signal === 'SIGINT') || hasTrouble(round, 'ban') || hasTrouble(round, 'bug');
  const batchSize = endsEarly ? 1 : BATCH_ITEMS;
  const feeds = await runPython<RoundResult['feeds']>(READ_FEEDS, [out, batchSize]);
  const counts = JSON.parse(readFileSync(join(cwd, 'counts.json'), 'utf8'));
  return { feeds, counts, kills, troubles, report: readReport() };
}

const hasTrouble = ({ stops }: Round, wanted: Trouble) => stops.some(({ trouble }) => trouble === wanted);

/** Gives the site's state at each request of a run. An outage lasts for a second, and a ban for the rest of the run. */
function planSite(trouble: Trouble | undefined, random: Random, onBegin: () => void): () => SiteState {
  if (trouble !== 'outage' && trouble !== 'ban') return () => 'up';
  const state = trouble === 'ban' ? 'ban' : random.pick<SiteState>(['503', 'reset']);
  let requestsBefore = 3 + random.below(30);
  let end = Infinity;
  return () => {
    if (--requestsBefore === 0) {
      onBegin();
      if (trouble === 'outage') end = performance.now() + 1000;
    }
    return requestsBefore <= 0 && performance.now() < end ? state : 'up';
  };
}

function moveFolder(folder: string): string {
  const moved = join(tempDir(), 'project');
  renameSync(folder, moved);
  return moved;
}

/** Removes the foreign lines from the feed and from the files that they were saved in, and counts them. */
function takeForeignLines(out: string): number {
  let count = 0;
  for (const name of readdirSync(out).filter((name) => name.startsWith('a.jsonl'))) {
    const parts = readFileSync(join(out, name), 'utf8').split(FOREIGN_LINE);
    count += parts.length - 1;
    if (name === 'a.jsonl') writeFileSync(join(out, name), parts.join(''));
    else rmSync(join(out, name));
  }
  return count;
}

/** What a round has that a clean run has not, or the other way round. Empty if they are the same. */
export function differences(round: Round, result: RoundResult, clean: RoundResult): string[] {
  const found = Object.keys({ ...clean.feeds, ...result.feeds }).flatMap((name) => {
    const surplus = new Map<string, number>();
    for (const item of result.feeds[name] ?? []) surplus.set(item, (surplus.get(item) ?? 0) + 1);
    for (const item of clean.feeds[name] ?? []) surplus.set(item, (surplus.get(item) ?? 0) - 1);
    return [...surplus].flatMap(([item, count]) => (count === 0 ? [] : `${name}: ${count} of ${item}`));
  });
  // A callback that runs again from half way counts itself again in spider.state.
  const isExact = round.slowCallbacks || hasTrouble(round, 'bug') || String(result.counts) === String(clean.counts);
  if (!isExact) found.push(`counts: ${result.counts}, not ${clean.counts}`);
  const [actual, expected] = [result, clean].map(({ report }) =>
    JSON.stringify([report.complete, report.requests, report.items]),
  );
  return actual === expected ? found : [...found, `report: ${actual}, not ${expected}`];
}
