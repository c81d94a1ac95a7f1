import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI_PATH, describeWith, runCli, runPython, serve, tempDir } from '@dragline/testing';

const site = () =>
  serve({
    '/a': '<h1>A</h1>',
    '/b': '<h1>B</h1>',
    '/old': (_request, response) => response.writeHead(302, { Location: '/b' }).end(),
  });

test('piped statements run in turn, and an error in one makes the exit code 1', async () => {
  const { url } = await site();
  const input = `response.css('h1')
fetch('${url}/old')
const later = await new Promise((resolve) => setTimeout(resolve, 20, response.css('h1').text()))
for (const text of [later, request.url]) {
  console.log(text)
}
response.css('h1[')
fetch('${url}/old', { redirect: false })
fetch(new Request('${url}/gone'))
[spider.name, settings.get('MINE'), new Selector('<b>x</b>').css('b::text').re(/x/)]
`;
  const { code, stdout, stderr } = await runCli(['shell', `${url}/a`, '--nolog', '-s', 'MINE=1'], { input });
  expect(stdout.trimEnd().split('\n')).toEqual([
    '[ <Selector "<h1>A</h1>"> ]',
    `<200 ${url}/b>`,
    'B',
    `${url}/b`,
    `<302 ${url}/old>`,
    `<404 ${url}/gone>`,
    "[ 'default', '1', [ 'x' ] ]",
  ]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^QueryError: Invalid CSS/)]);
});

test('-c prints a value from a local file, and fails on unfinished code', async () => {
  const cwd = tempDir({ 'page.html': '<h1>é</h1>' });
  const [good, bad] = await Promise.all([
    runCli(['shell', 'page.html', '-c', "await response.css('h1::text').get()"], { cwd }),
    runCli(['shell', '--nolog', '-c', '1 +']),
  ]);
  expect([good.code, good.stdout]).toEqual([0, 'é\n']);
  expect([bad.code, bad.stderr]).toEqual([1, 'SyntaxError: Unexpected end of input\n']);
});

test('inspectResponse holds the crawl until the shell is left, even when it is not awaited', async () => {
  const { url } = await site();
  const cwd = tempDir({
    's.ts': `import { inspectResponse, Spider } from 'dragline';
      export default class extends Spider {
        name = 'inspected';
        startUrls = ['${url}/a'];
        parse(response) {
          inspectResponse(response);
          return response.follow('/b', { callback: this.last });
        }
        async last(response) {
          await inspectResponse(response, this);
          console.log('after');
        }
      }`,
  });
  const input = `await new Promise((resolve) => setTimeout(resolve, 100))
[response.css('h1').text(), spider.name, crawler.stats.getValue('response_received_count')]
.exit
new Selector(response.text).css('h1').text()
`;
  const { code, stdout } = await runCli(['runspider', 's.ts'], { cwd, input });
  expect([code, stdout]).toEqual([0, "[ 'A', 'inspected', 1 ]\n'B'\nafter\n"]);
});

/** Node has no pseudo-terminals. This types each text once the one before it has appeared. */
const TYPIST = `
import json, os, pty, sys
command, history, steps = json.load(sys.stdin)
pid, terminal = pty.fork()
if pid == 0:
    os.execve(command[0], command, {**os.environ, 'DRAGLINE_HISTORY': history, 'TERM': 'xterm'})
for awaited, typed in steps:
    seen = b''
    while awaited.encode() not in seen:
        seen += os.read(terminal, 4096)
    os.write(terminal, typed.encode())
print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
`;

describeWith(['python3-scrapy'], 'on a terminal', () => {
  test('lines typed ahead wait for fetch(), the history is kept, and Ctrl-C ends only a statement', async () => {
    const { url } = await site();
    const history = join(tempDir({ history: "'z'.repeat(3)" }), 'history');
    const steps = [
      ['>>> ', `fetch('${url}/b')\rresponse.css('h1')\r`],
      ['<Selector "<h1>B</h1>">', '\x1b[A\x1b[A\x1b[A\r'],
      // Node's REPL loses a Ctrl-C that arrives inside console.log.
      ['zzz', "fs.writeSync(1, 'spin' + 'ning'); while (true);\r"],
      ['spinning', '\x03'],
      ['interrupted', '\x04'],
    ];
    const command = [process.execPath, CLI_PATH, 'shell', '--nolog', `${url}/a`];
    expect(await runPython(TYPIST, [command, history, steps])).toBe(0);
    expect(readFileSync(history, 'utf8')).toContain("response.css('h1')");
  });
});
