import { type Command, InvalidArgumentError } from 'commander';
import { UsageError } from '../usage-error.js';

type Pairs = Record<string, string>;

/** `URI:FORMAT`. A format is one word, so a colon before a port, a password or a Windows path does not match. */
const WITH_FORMAT = /^(.+):([a-z][\w-]*)$/is;

/** The flags that every crawling command has. */
export interface CrawlFlags {
  set?: Pairs;
  arg?: Pairs;
  output?: string[];
  overwriteOutput?: string[];
  loglevel?: string;
  logfile?: string;
  nolog?: boolean;
  report?: string;
  strict?: boolean;
  retryFailed?: boolean;
}

function collectPair(text: string, pairs: Pairs = {}): Pairs {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...pairs, [text.slice(0, equals)]: text.slice(equals + 1) };
}

/** Gathers the values of a flag that may be repeated. */
export const collect = (text: string, list: string[] = []) => [...list, text];

/** Adds `-s`, `-L`, `--logfile` and `--nolog`. */
export function withSettingFlags(command: Command): Command {
  return command
    .option('-s, --set <NAME=VALUE>', 'set a setting (may be repeated)', collectPair)
    .option('-L, --loglevel <LEVEL>', 'DEBUG, INFO (the default), WARNING, ERROR or CRITICAL')
    .option('--logfile <FILE>', 'log to a file instead of stderr')
    .option('--nolog', 'log nothing');
}

/** Adds `-o` and `-O`. */
export function withOutputFlags(command: Command): Command {
  return command
    .option('-o, --output <URI[:FORMAT]>', 'add the items to a file or URI; - is stdout (may be repeated)', collect)
    .option('-O, --overwrite-output <URI[:FORMAT]>', 'as -o, but replace what is there', collect);
}

/** Adds the flags of a full crawl: `-o` and `-O`, and those that are short for something else. */
export function withCrawlFlags(command: Command): Command {
  return withOutputFlags(command)
    .option('-t, --output-format <FORMAT>', 'the format of each -o and -O that has no :FORMAT')
    .option('--dashboard', 'watch and control the crawl in a browser')
    .option('--report <FILE>', 'write what became of the requests and items, as JSON')
    .option('--strict', 'exit with 1 unless the crawl is complete')
    .option('--retry-failed', 'queue the failed requests of a job, or of a shared crawl, again')
    .hook('preAction', () => expandShorthands(command));
}

/** Rewrites `--dashboard` as a `-s`, and `-t` as the `:FORMAT` of each output that has none. */
function expandShorthands(command: Command): void {
  const flags = command.opts<CrawlFlags & { outputFormat?: string; dashboard?: boolean }>();
  if (flags.dashboard) command.setOptionValue('set', { WEBSERVICE_ENABLED: 'true', ...flags.set });

  if (flags.outputFormat === undefined) return;
  if (!flags.output && !flags.overwriteOutput) command.error('error: -t needs -o or -O. For stdout, write: -o -');
  const withFormat = (text: string) => (WITH_FORMAT.test(text) ? text : `${text}:${flags.outputFormat}`);
  command.setOptionValue('output', flags.output?.map(withFormat));
  command.setOptionValue('overwriteOutput', flags.overwriteOutput?.map(withFormat));
}

/** Adds `-a`. */
export function withArgumentFlag(command: Command): Command {
  return command.option('-a, --arg <NAME=VALUE>', 'set a spider argument (may be repeated)', collectPair);
}

/** Whether the flags name any feed. */
export function hasOutputFlags(flags: CrawlFlags): boolean {
  return Boolean(flags.output || flags.overwriteOutput || flags.set?.FEEDS);
}

/** The settings that the flags stand for. */
export function settingsFromFlags(flags: CrawlFlags): Record<string, unknown> {
  const settings: Record<string, unknown> = { ...flags.set };
  if (flags.loglevel !== undefined) settings.LOG_LEVEL = flags.loglevel;
  if (flags.logfile !== undefined) settings.LOG_FILE = flags.logfile;
  if (flags.nolog) settings.LOG_ENABLED = false;
  if (flags.report !== undefined) settings.REPORT_FILE = flags.report;
  if (flags.strict) settings.CHECKS_STRICT = true;
  if (flags.retryFailed) settings.SCHEDULER_RETRY_FAILED = true;

  const outputs = [
    ...(flags.output ?? []).map((text) => parseOutput(text, false)),
    ...(flags.overwriteOutput ?? []).map((text) => parseOutput(text, true)),
  ];
  if (outputs.length > 0) settings.FEEDS = addOutputs(flags.set?.FEEDS, outputs);
  return settings;
}

interface Output {
  readonly uri: string;
  readonly options: { readonly overwrite: boolean; readonly format?: string };
}

/** `URI` or `URI:FORMAT`. */
function parseOutput(text: string, overwrite: boolean): Output {
  const [, target = text, format] = WITH_FORMAT.exec(text) ?? [];
  // In `stdout:csv`, the scheme's own colon has been taken for the separator.
  const isStdout = target === '-' || (target === 'stdout' && format !== undefined);
  const uri = isStdout ? 'stdout:' : target;
  return { uri, options: format ? { overwrite, format } : { overwrite } };
}

/** `-o` adds to what `-s FEEDS=` says. The settings add both to the feeds of the project and the spider. */
function addOutputs(json: string | undefined, outputs: readonly Output[]): Record<string, unknown> {
  if (new Set(outputs.map(({ uri }) => uri)).size < outputs.length) {
    throw new UsageError('The same output is given twice. Give each -o and -O a file of its own.');
  }
  const feeds = new Map(Object.entries(parseFeeds(json ?? '{}')));
  for (const { uri, options } of outputs) feeds.set(uri, { ...feeds.get(uri), ...options });
  return Object.fromEntries(feeds);
}

function parseFeeds(json: string): Record<string, object> {
  try {
    if (json.trimStart().startsWith('{')) return JSON.parse(json);
  } catch {
    // The parser's message would quote the text, password and all.
  }
  throw new UsageError('The setting FEEDS must be a JSON object, as in -s \'FEEDS={"items.csv": {}}\'.');
}
