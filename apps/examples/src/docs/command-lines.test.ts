import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultPlugins, Settings } from 'dragline';
import { marked } from 'marked';
import { settingsFromFlags } from '../../../../packages/cli/src/command-line/crawl-flags.js';
import { createProgram } from '../../../../packages/cli/src/command-line/program.js';
import { splitCommand } from '../../../../packages/cli/src/launch.js';
import { cliPlugin } from '../../../../packages/cli/src/settings.js';
import { allBlocks, allPages, ROOT } from './pages.js';

const CONTEXT = { version: '0', home: import.meta.url, plugins: async () => [] };

/** The arguments of each `dragline` command in a script. */
function commandsIn(script) {
  const lines = script
    .replaceAll('\\\n', ' ')
    .replace(/\$\(.*?\)/g, 'OUTPUT')
    .split('\n');
  return lines.flatMap((line) => {
    const commands = [[]];
    for (const word of splitCommand(line.replace(/(^| )#( .*)?$/, ''))) {
      if (/^(&&?|\|\|?|;|\d?[<>]+)$/.test(word)) commands.push([]);
      else commands.at(-1).push(word);
    }
    return commands.flatMap((words) => {
      const at = words.findIndex((word) => !/^(\$|npx|[A-Z_]+=.*)$/.test(word));
      return words[at] === 'dragline' && words.length > at + 1 ? [words.slice(at + 1)] : [];
    });
  });
}

/** Takes a command as far as the real one goes before it acts, and checks its settings. */
async function problemWith([name, ...args]) {
  const program = await createProgram([name], CONTEXT);
  const command = program.commands.find((known) => known.name() === name);
  if (!command) return `there is no command ${name}`;
  // The program's own hooks write files.
  command.parent = null;
  command.configureOutput({ writeOut() {}, writeErr() {} }).action(() => {
    const settings = new Settings([...defaultPlugins(), cliPlugin]);
    const given = settingsFromFlags(command.opts());
    const unknown = Object.keys(given).find((setting) => !settings.getPriority(setting));
    if (unknown) throw new Error(`there is no setting ${unknown}`);
    settings.update(given);
  });
  return command.parseAsync(args, { from: 'user' }).then(
    () => undefined,
    (error) => (error.exitCode === 0 ? undefined : error.message),
  );
}

async function problemsIn(scripts) {
  const commands = scripts.flatMap(commandsIn);
  expect(commands.length).toBeGreaterThanOrEqual(1);
  const problems = await Promise.all(commands.map(problemWith));
  return commands.flatMap((words, index) => (problems[index] ? `dragline ${words.join(' ')}: ${problems[index]}` : []));
}

test('the commands in shell blocks use real flags and settings', async () => {
  const scripts = allBlocks().filter(({ language }) => /^(sh|console|text|)$/.test(language));
  expect(await problemsIn(scripts.map(({ code }) => code))).toEqual([]);
});

test('so do those in the text, which may leave out arguments', async () => {
  const spans = [];
  for (const page of allPages()) {
    marked.walkTokens(marked.lexer(readFileSync(join(ROOT, page), 'utf8')), ({ type, text }) => {
      if (type !== 'codespan' || /\bCOMMAND\b|NAME=VALUE/.test(text)) return;
      spans.push(/^-s \S+=/.test(text) ? `dragline crawl books ${text}` : text);
    });
  }
  expect((await problemsIn(spans)).filter((problem) => !problem.includes('missing required argument'))).toEqual([]);
});

test("so do the examples in the commands' help", async () => {
  const helps = [];
  for (const command of (await createProgram([], CONTEXT)).commands) {
    command.configureOutput({ writeOut: (text) => helps.push(text) }).outputHelp();
  }
  expect(await problemsIn(helps.filter((text) => /^Examples?:/m.test(text)))).toEqual([]);
});

test.each([
  ['dragline run books.ts', 'no command run'],
  ['cd books && npx dragline crawl books --jobdir job  # one', "unknown option '--jobdir'"],
  ['$ dragline runspider | head', "missing required argument 'FILE'"],
  ['A=1 dragline crawl books \\\n  -s JOB_DIR=job', 'no setting JOB_DIR'],
  ["dragline crawl books -s 'DOWNLOAD_DELAY=a bit' > log", 'DOWNLOAD_DELAY must be'],
])('%j is found', async (script, message) => {
  expect(await problemsIn([script])).toEqual([expect.stringContaining(message)]);
});
