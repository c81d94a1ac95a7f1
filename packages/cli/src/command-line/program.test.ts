import { createProgram } from './program.js';

const context = { version: '1.0.0', plugins: async () => [], home: import.meta.url };

test('the help of every command has an example, and every command takes the global flags', async () => {
  const { commands } = await createProgram([], context);
  expect(commands.length).toBeGreaterThan(10);
  for (const command of commands) {
    const help = [];
    command.configureOutput({ writeOut: (text) => help.push(text) }).outputHelp();
    expect(help.join('')).toMatch(new RegExp(`^Examples?:\\n.*dragline ${command.name()}\\b`, 'm'));
    expect(help.join('')).toMatch(/--set .*--nolog .*--pidfile /s);
  }
});

test.each([
  [['parse', 'u', '-d', '0'], 'a whole number of 1 or more'],
  [['parse', 'u', '--meta', '[1]'], 'a JSON object'],
  [['bench', '--seconds', 'x'], 'a number above 0'],
  [['ftp://me:hunter2@a.example/'], "unknown command 'ftp://me:***@a.example/'"],
  [['list', '-s', 'FTP_PASSWORD:hunter2'], "argument 'FTP_PASSWORD:***' is invalid"],
  [['list', "--sett=AWS_SECRET_ACCESS_KEY=it's"], "unknown option '--sett=AWS_SECRET_ACCESS_KEY=***'"],
  [['shel'], 'Did you mean shell?'],
])('%j is refused', async (argv, message) => {
  const program = await createProgram(argv, context);
  const printed = [];
  for (const command of [program, ...program.commands])
    command.configureOutput({ writeErr: (text) => printed.push(text) });
  await expect(program.parseAsync(argv, { from: 'user' })).rejects.toThrow();
  expect(printed.join('')).toContain(message);
});
