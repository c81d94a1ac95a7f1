import { appendFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import { type CliContext, EXIT } from '../context.js';

interface ServeFlags extends CrawlFlags {
  dataDir: string;
  host: string;
  port: number;
  allowHost?: string[];
  username: string;
  maxJobs?: number;
  logsToKeep?: number;
  jobsToKeep?: number;
  finishedToKeep?: number;
}

const HELP = `
The password is that in DRAGLINE_SERVER_PASSWORD, or else one that is made and kept in the data folder.
-s and -L are defaults for every job; --logfile and --nolog are for the server's own log.

Example:
  dragline serve --data-dir /var/lib/dragline --max-jobs 4`;
/** Under `npm run` or `npx`, one Ctrl-C arrives twice within this time. */
const DUPLICATE_SIGNAL_MS = 200;

/** `dragline serve` */
export function addServe(program: Command, context: CliContext): void {
  const jobCount = wholeNumber(1, 1_000_000);
  program
    .command('serve')
    .description("Run a job server that speaks Scrapyd's API")
    .option('--data-dir <DIR>', 'where projects, jobs, logs and items are kept', notEmpty, '.dragline/server')
    .option('--host <ADDRESS>', 'the address to listen on', notEmpty, '127.0.0.1')
    .option('--port <PORT>', 'the port to listen on; 0 is any', wholeNumber(0, 65_535), 6800)
    .option('--allow-host <NAME...>', 'host names by which the server may be called')
    .option('--username <NAME>', 'the user name that clients give', notEmpty, 'dragline')
    .option('--max-jobs <N>', 'how many jobs run at a time; the default is two a core', wholeNumber(1, 10_000))
    .option('--logs-to-keep <N>', "delete the logs of all but each spider's last N jobs", jobCount)
    .option('--jobs-to-keep <N>', "delete all but each spider's last N jobs, with their items", jobCount)
    .option('--finished-to-keep <N>', 'how many finished jobs the API lists; the default is 100', jobCount)
    .addHelpText('after', HELP)
    .action(async ({ allowHost = [], maxJobs = 2 * availableParallelism(), ...flags }: ServeFlags) => {
      const { startJobServer } = await import('@dragline/server/internal');
      const log = createLog(flags);
      const stopAsked = untilSignal();
      const server = await startJobServer({
        ...flags,
        program: fileURLToPath(context.home),
        allowedHosts: allowHost,
        password: process.env.DRAGLINE_SERVER_PASSWORD,
        maxJobs,
        jobSettings: { ...flags.set, ...(flags.loglevel && { LOG_LEVEL: flags.loglevel }) },
        log,
      });
      const signal = await stopAsked;
      log(`Received ${signal}: stopping the jobs, to resume at the next start. Send it again to exit at once.`);
      await server.close();
    });
}

function createLog({ logfile, nolog }: CrawlFlags): (message: string) => void {
  return (message) => {
    if (nolog) return;
    // The Swedish locale formats a time as the crawl log does: 2024-01-31 23:59:59.
    const line = `${new Date().toLocaleString('sv')} ${message}\n`;
    try {
      if (logfile !== undefined) return appendFileSync(logfile, line);
    } catch {
      // A log that cannot be written must not end the server: the line goes to stderr.
    }
    process.stderr.write(line);
  };
}

/** Resolves at the first signal to stop. The second ends the process. */
function untilSignal(): Promise<string> {
  let firstAt: number | undefined;
  return new Promise((resolve) => {
    const onSignal = (signal: string) => {
      firstAt ??= performance.now();
      if (performance.now() - firstAt > DUPLICATE_SIGNAL_MS) process.exit(EXIT.interrupted);
      resolve(signal);
    };
    process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  });
}

function notEmpty(text: string): string {
  if (text !== '') return text;
  throw new InvalidArgumentError('It must not be empty.');
}

function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}
