import { join } from 'node:path';
import { DEBIAN_PACKAGES } from './debian.js';
import { freePort } from './http-server.js';
import { type Started, start, startDaemon } from './processes.js';
import { tempDir } from './temp-dir.js';
import { until } from './wait.js';

export interface TestRedis {
  readonly url: string;
  readonly port: number;
  /** Runs one command through redis-cli, and gives the lines that it prints. */
  command(...words: string[]): Promise<string[]>;
  /** With SIGTERM, Redis saves first. With SIGKILL, it comes back as of its last `SAVE`, or empty. */
  stop(signal: 'SIGTERM' | 'SIGKILL'): Promise<void>;
  /** Starts it again, on the same port and folder. */
  start(): Promise<void>;
}

export interface RedisOptions {
  password?: string;
  /** More directives of redis.conf. */
  config?: Record<string, string | number>;
}

const userInfo = (password?: string) => (password ? `:${encodeURIComponent(password)}@` : '');

/** Starts Debian's redis-server on loopback. It is stopped after the test. */
export async function startRedis({ password, config }: RedisOptions = {}): Promise<TestRedis> {
  const port = await freePort();
  const all = { port, bind: '127.0.0.1', dir: tempDir(), save: '86400 1', requirepass: password ?? '', ...config };
  const args = Object.entries(all).flatMap(([name, value]) => [`--${name}`, ...String(value).split(' ')]);
  return launch(args, port, password);
}

/** Three masters, each with a third of the slots. */
export async function startRedisCluster(password?: string): Promise<TestRedis[]> {
  const [nodes, busPorts]: [TestRedis[], number[]] = [[], []];
  for (const slots of ['0 5460', '5461 10922', '10923 16383']) {
    busPorts.push(await freePort());
    const config = { 'cluster-enabled': 'yes', 'cluster-port': busPorts[nodes.length] };
    const node = await startRedis({ password, config });
    await node.command('CLUSTER', 'ADDSLOTSRANGE', ...slots.split(' '));
    for (const [at, { port }] of nodes.entries()) {
      await node.command('CLUSTER', 'MEET', '127.0.0.1', `${port}`, `${busPorts[at]}`);
    }
    nodes.push(node);
  }
  for (const node of nodes) await until(async () => (await node.command('CLUSTER', 'INFO'))[0] === 'cluster_state:ok');
  return nodes;
}

/** A master named `main`, its replica, and a Sentinel that is ready to fail over. `password` is the Sentinel's. */
export async function startRedisSentinel(
  password?: string,
): Promise<Record<'master' | 'replica' | 'sentinel', TestRedis>> {
  const master = await startRedis({ config: { 'repl-diskless-sync-delay': 0 } });
  const replica = await startRedis({ config: { replicaof: `127.0.0.1 ${master.port}` } });
  await until(async () => (await replica.command('INFO', 'replication')).includes('master_link_status:up'));

  const port = await freePort();
  const config = [
    `port ${port}`,
    'bind 127.0.0.1',
    `requirepass "${password ?? ''}"`,
    `sentinel monitor main 127.0.0.1 ${master.port} 1`,
    'sentinel down-after-milliseconds main 2000',
  ];
  const file = join(tempDir({ 'sentinel.conf': `${config.join('\n')}\n` }), 'sentinel.conf');
  const sentinel = await launch([file, '--sentinel'], port, password);
  await until(async () => (await sentinel.command('SENTINEL', 'REPLICAS', 'main')).includes('ok'));
  return { master, replica, sentinel };
}

async function launch(args: string[], port: number, password: string | undefined): Promise<TestRedis> {
  let server: Started;
  const redis: TestRedis = {
    url: `redis://${userInfo(password)}127.0.0.1:${port}/0`,
    port,
    async command(...words) {
      const env = { REDISCLI_AUTH: password };
      const { code, stdout, stderr } = await start('redis-cli', ['-e', '-p', `${port}`, ...words], { env }).exited;
      if (code !== 0) throw new Error(`${words.join(' ')} failed: ${stderr}${stdout}`);
      return stdout.split(/\r?\n/).filter(Boolean);
    },
    async stop(signal) {
      server.child.kill(signal);
      await server.exited;
    },
    async start() {
      server = await startDaemon(DEBIAN_PACKAGES['redis-server'], args, port);
    },
  };
  await redis.start();
  return redis;
}
