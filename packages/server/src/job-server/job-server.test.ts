import { cpSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gate, onCleanup, runCli, serve, startCli, tempDir, until } from '@dragline/testing';
import { ask } from '@dragline/testing/monitored-crawl';
import { packProject } from './deploy/pack.js';

const PROJECT = {
  'dragline.config.ts': "export default { BOT_NAME: 'shop', FEED_EXPORT_BATCH_ITEM_COUNT: 1 };",
  'spiders/chain.ts': `
import { writeFileSync } from 'node:fs';
import { Spider } from 'dragline';
export class Chain extends Spider {
  name = 'chain';
  pages = 1;
  *parse(response) {
    const page = Number(response.url.split('/').pop());
    writeFileSync('last-job', this._job);
    yield { page, note: this.settings.get('NOTE'), ...(process.env.DRAGLINE_SERVER_PASSWORD && { leaked: true }) };
    if (page < this.pages) yield response.follow(String(page + 1));
  }
}`,
};

async function startServer(dataDir, { env = { DRAGLINE_SERVER_PASSWORD: 'open sesame' }, flags = [] } = {}) {
  const args = ['serve', '--port', '0', '--max-jobs', '1', '-s', 'NOTE=default', '--data-dir', dataDir, ...flags];
  const server = startCli(args, { cwd: dataDir, env });
  onCleanup(() => server.child.kill('SIGKILL') && server.exited);
  await until(() => server.output.stderr.includes('listening') || server.child.exitCode !== null);
  const [, url, port] = /listening on (\S+:(\d+))\//.exec(server.output.stderr) ?? [];
  if (!url) throw new Error(server.output.stderr);
  const password = env.DRAGLINE_SERVER_PASSWORD ?? readFileSync(join(dataDir, 'password'), 'utf8').trim();
  const login = { Authorization: `Basic ${btoa(`dragline:${password}`)}` };

  const read = (path, headers) => fetch(url + path, { headers: { ...login, ...headers } });
  const get = async (name, query = '') => (await read(`/${name}.json?${new URLSearchParams(query)}`)).json();
  const send = async (name, body) =>
    (await fetch(`${url}/${name}.json`, { method: 'POST', headers: login, body })).json();
  const post = (name, fields) => send(name, new URLSearchParams(fields));
  const upload = async (version, files = PROJECT, project = 'shop') => {
    const form = new FormData();
    const egg = new Blob([(await packProject(tempDir(files))).archive]);
    for (const [name, value] of Object.entries({ project, version, egg })) form.set(name, value);
    return send('addversion', form);
  };
  const untilState = (job, state) => until(async () => (await get('status', { job })).currstate === state || sleep(50));
  const items = async (path) =>
    (await (await read(path)).text())
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  return { ...server, dataDir, url, port: Number(port), login, read, get, post, upload, untilState, items };
}

/** A data folder to which {@link PROJECT} has been deployed, as JavaScript, which a job loads sooner. */
const deployedData = () =>
  tempDir({
    'server.json': '{"version": 1}',
    'projects/shop/1/version.json': '{"spiders": ["chain"]}',
    ...Object.fromEntries(
      Object.entries(PROJECT).map(([path, text]) => [`projects/shop/1/code/${path.replace(/ts$/, 'js')}`, text]),
    ),
  });

/** A copy of the committed sample, which has the project `shop` and a pending job. */
function sampleData() {
  const dataDir = tempDir();
  cpSync(new URL('../../samples/data-v1', import.meta.url).pathname, dataDir, { recursive: true });
  return dataDir;
}

test('a project is deployed, run, read and deleted', async () => {
  const [{ url, dataDir, get, post, read, upload, untilState, items }, site] = [
    await startServer(tempDir()),
    await serve(''),
  ];
  const cwd = join(tempDir(PROJECT), 'spiders');
  const deploy = (password) =>
    runCli(['deploy', url, '-v', 'r156'], { cwd, env: { DRAGLINE_SERVER_PASSWORD: password } });
  expect(await deploy('guess')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('password is missing or wrong'),
  });
  expect(await deploy('open sesame')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('r156 of shop (1 spider'),
  });
  expect(await upload('r99', { 'dragline.config.js': 'export default {};' })).toMatchObject({
    status: 'ok',
    spiders: 0,
  });
  expect((await get('listprojects')).projects).toEqual(['shop']);
  expect((await get('listversions', 'project=shop')).versions).toEqual(['r99', 'r156']);
  expect((await get('listspiders', 'project=shop')).spiders).toEqual(['chain']);
  expect((await get('listspiders', 'project=shop&_version=r99')).spiders).toEqual([]);

  const fields = { project: 'shop', spider: 'chain', startUrls: `${site.url}/1`, pages: 2, setting: 'NOTE=a=$(b) é' };
  const { jobid } = await post('schedule', fields);
  await untilState(jobid, 'finished');
  const time = expect.stringMatching(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{6}$/);
  const [job] = (await get('listjobs', 'project=shop')).finished;
  expect(job).toMatchObject({ id: jobid, spider: 'chain', exit_code: 0, start_time: time, end_time: time });
  expect(job.report).toMatchObject({ spider: 'chain', complete: true });
  expect(await get('daemonstatus')).toEqual({
    node_name: expect.any(String),
    status: 'ok',
    pending: 0,
    running: 0,
    finished: 1,
  });
  expect(job.log_url).toBe(`/logs/shop/chain/${jobid}.log`);
  expect(await (await read(job.log_url)).text()).toContain('Spider closed (finished)');
  expect(await (await read(job.items_url, { Range: 'bytes=1-6' })).text()).toBe('"page"');
  expect(await (await read('/logs/shop/chain/')).text()).toContain(`href="${job.log_url}"`);

  expect((await post('delversion', 'project=shop&version=r156')).status).toBe('ok');
  expect((await get('listversions', 'project=shop')).versions).toEqual(['r99']);
  expect((await post('delproject', 'project=shop')).status).toBe('ok');
  expect((await get('listprojects')).projects).toEqual([]);
  expect(await items(job.items_url)).toEqual([1, 2].map((page) => ({ page, note: 'a=$(b) é' })));
  expect(readFileSync(join(dataDir, 'work/shop/last-job'), 'utf8')).toBe(jobid);
});

test('jobs wait their turn by priority, keep their secrets, and can be cancelled', async () => {
  const [{ get, post, untilState }, site] = [await startServer(deployedData()), await serve(() => sleep(20, ''))];
  const common = {
    project: 'shop',
    spider: 'chain',
    startUrls: `${site.url}/1`,
    pages: 1e6,
    setting: 'FTP_PASSWORD=hunter22',
    source: 'https://shop.test/?page=1&api_key=hunter22',
  };
  for (const [jobid, priority] of Object.entries({ first: 0, low: 0, high: 1.5 })) {
    await post('schedule', { ...common, jobid, priority });
  }
  await until(() => site.requests.length > 0);
  const { running, pending } = await get('listjobs');
  expect(pending).toMatchObject([
    { id: 'high', settings: { FTP_PASSWORD: '***' }, args: { source: '***' } },
    { id: 'low' },
  ]);
  if (existsSync('/proc')) expect(readFileSync(`/proc/${running[0].pid}/cmdline`, 'utf8')).toMatch(/runner\.js\0$/);
  expect((await post('schedule', { ...common, jobid: 'low' })).message).toMatch(/taken by a pending job/);
  expect((await post('delproject', 'project=shop')).message).toMatch(/in use by the running job 'first'/);

  const cancel = async (job, signal = '') => (await post('cancel', { project: 'shop', job, signal })).prevstate;
  expect([await cancel('low'), await cancel('first'), await cancel('none')]).toEqual(['pending', 'running', null]);
  await untilState('high', 'running');
  await cancel('high', 'KILL');
  await untilState('high', 'finished');
  expect((await get('status', 'job=low')).currstate).toBeNull();
  expect((await get('listjobs')).finished).toMatchObject([
    { id: 'first', exit_code: 130 },
    { id: 'high', exit_code: null },
  ]);
});

test('after SIGTERM, and after SIGKILL, the next server resumes a job, and each item is there once', async () => {
  const stalls = { '/10': gate(), '/20': gate() };
  const site = await serve(async ({ url }) => {
    await stalls[url]?.opened;
    return '';
  });
  const dataDir = deployedData();
  const path = '/items/shop/chain/long.jl';

  const first = await startServer(dataDir);
  await first.post('schedule', `project=shop&spider=chain&jobid=long&pages=30&startUrls=${site.url}/1`);
  await until(() => site.requests.length === 10);
  first.child.kill('SIGTERM');
  await until(() => readFileSync(join(dataDir, 'jobs/shop/long/log'), 'utf8').includes('Received SIGTERM'));
  stalls['/10'].open();
  await first.exited;

  const second = await startServer(dataDir);
  await until(() => site.requests.length === 20);
  await until(async () => (await second.items(path)).length === 19);
  second.child.kill('SIGKILL');
  await second.exited;
  stalls['/20'].open();

  const third = await startServer(dataDir);
  await third.untilState('long', 'finished');
  for (const { output } of [second, third]) await until(() => output.stderr.includes('Job long (shop/chain) resumed'));
  expect(await third.items(path)).toEqual(Array.from({ length: 30 }, (_, at) => ({ page: at + 1, note: 'default' })));
});

test('the sample data folder opens, is pruned, keeps out a second server, and is refused in a later format', async () => {
  const options = { env: {}, flags: ['--logs-to-keep', '1', '--finished-to-keep', '1'] };
  const { dataDir, output, child, exited, get, post, untilState, items } = await startServer(sampleData(), options);
  await untilState('nightly', 'finished');
  await post('schedule', 'project=shop&spider=greeter&jobid=first&whom=again&setting=GREETING=Hi&setting=JOBDIR=');
  await untilState('first', 'finished');
  expect(await items('/items/shop/greeter/first.jl')).toEqual([
    { greeting: 'Hello, world' },
    { greeting: 'Hi, again' },
  ]);
  expect(await items('/items/shop/greeter/nightly.jl')).toEqual([{ greeting: 'Good night, moon' }]);
  expect(['nightly', 'first'].map((id) => existsSync(join(dataDir, 'jobs/shop', id, 'log')))).toEqual([false, true]);
  expect((await get('listjobs')).finished).toMatchObject([{ id: 'first' }]);
  expect(statSync(join(dataDir, 'password')).mode & 0o777).toBe(0o600);
  expect(output.stderr).not.toContain(readFileSync(join(dataDir, 'password'), 'utf8').trim());

  await expect(startServer(dataDir)).rejects.toThrow(/in use by the job server/);
  child.kill('SIGINT');
  expect((await exited).code).toBe(0);
  writeFileSync(join(dataDir, 'server.json'), '{"version": 2}');
  await expect(startServer(dataDir)).rejects.toThrow(/has format 2/);
});

test('bad calls are refused with the reason, and change nothing', async () => {
  const dataDir = sampleData();
  rmSync(join(dataDir, 'jobs/shop/nightly'), { recursive: true });
  const { port, login, get, post, upload } = await startServer(dataDir);
  const calls = [
    ['schedule', 'project=shop', /'spider' parameter is required/],
    ['schedule', 'project=nope&spider=greeter', /project 'nope' not found/],
    ['schedule', 'project=shop&spider=greetr', /Did you mean 'greeter'/],
    ['schedule', 'project=shop&spider=greeter&_version=r2', /version 'r2' not found/],
    ['schedule', 'project=shop&spider=greeter&jobid=../x', /'jobid' must be/],
    ['schedule', 'project=shop&spider=greeter&priority=high', /must be a number/],
    ['schedule', 'project=shop&spider=greeter&setting=X', /NAME=VALUE/],
    ['cancel', 'project=shop&job=first&signal=STOP', /INT, TERM or KILL/],
    ['delproject', 'project=..', /'project' must be/],
    ['delversion', 'project=shop&version=.', /'version' must be/],
    ['addversion', 'project=shop&version=2&egg=text', /as a file/],
    ['listjobs', '', /takes GET/],
  ];
  for (const [name, fields, message] of calls) {
    expect(await post(name, fields)).toMatchObject({ status: 'error', message: expect.stringMatching(message) });
  }
  expect((await upload('2', PROJECT, '../shop')).message).toMatch(/'project' must be/);
  expect((await upload('2', { 'a.ts': '' })).message).toMatch(/no dragline.config.ts/);
  expect((await upload('2', { ...PROJECT, 'spiders/bad.ts': 'class {' })).message).toMatch(
    /Could not load spiders\/bad.ts/,
  );

  const requests = [
    [401, 'GET', '/items/shop/greeter/first.jl', { Authorization: `Basic ${btoa('dragline:')}` }],
    [403, 'GET', '/items/shop/greeter/first.jl', { 'Sec-Fetch-Site': 'cross-site', 'Sec-Fetch-Dest': 'script' }],
    [403, 'POST', '/delproject.json?project=shop', { Origin: 'http://other.test' }],
    [403, 'GET', '/listjobs.json', { Host: 'rebound.test' }],
    [404, 'GET', '/logs/shop/greeter/..%2F..%2F..%2Fserver.json', {}],
    [404, 'GET', '/logs/shop/greeter/first.log/more', {}],
    [413, 'POST', '/addversion.json', { 'Content-Length': String(65 * 2 ** 20) }],
    [416, 'GET', '/items/shop/greeter/first.jl', { Range: 'bytes=999-' }],
  ];
  for (const [status, method, path, headers] of requests) {
    expect([path, (await ask(port, method, path, { ...login, ...headers })).status]).toEqual([path, status]);
  }
  expect((await get('listversions', 'project=shop')).versions).toEqual(['r1']);
});
