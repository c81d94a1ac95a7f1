import { hostname } from 'node:os';
import { resolve } from 'node:path';
import {
  createGuardedServer,
  type Exchange,
  Refusal,
  readFields,
  requireMethod,
  sendJson,
} from '../access/guarded-server.js';
import { exposureWarning, listen } from '../access/listen.js';
import { isSecret } from '../access/secret.js';
import { Api } from './api/api.js';
import { serveJobFile } from './api/job-files.js';
import { Parameters } from './api/parameters.js';
import { claimDataDir, storedPassword } from './data/data-dir.js';
import { JobStore } from './data/job-store.js';
import { ProjectStore } from './data/project-store.js';
import type { Retention } from './data/retention.js';
import { MAX_UPLOAD_BYTES } from './deploy/unpack.js';
import { createLauncher } from './processes/launcher.js';
import { Supervisor } from './processes/supervisor.js';

/** What {@link startJobServer} takes: the flags of `dragline serve`. */
export interface JobServerOptions extends Retention {
  /** The script of the `dragline` command, which runs the jobs. */
  readonly program: string;
  /** Where projects, jobs, logs and items are kept. */
  readonly dataDir: string;
  readonly host: string;
  /** 0 is any that is free. */
  readonly port: number;
  /** Host names by which the server may be called, besides `localhost` and IP addresses. */
  readonly allowedHosts: readonly string[];
  readonly username: string;
  /** With none, one is made and kept in the data folder. */
  readonly password: string | undefined;
  /** How many jobs run at a time. */
  readonly maxJobs: number;
  /** How many finished jobs the API lists. The default is 100. */
  readonly finishedToKeep?: number | undefined;
  /** Settings for every job, as `-s` takes them. A job's own override them. */
  readonly jobSettings: Readonly<Record<string, string>>;
  /** Takes each line of the server's own log. */
  log(message: string): void;
}

/** A job server that is listening. */
export interface JobServer {
  readonly url: string;
  /** Stops listening, and waits for the running jobs to stop. The next server on the data folder resumes them. */
  close(): Promise<void>;
}

const MAX_FORM_BYTES = 1024 * 1024;

/** Starts a server that speaks Scrapyd's API, and resumes the jobs that its data folder holds. */
export async function startJobServer(options: JobServerOptions): Promise<JobServer> {
  const dataDir = resolve(options.dataDir);
  const release = await claimDataDir(dataDir);
  try {
    const { url, close } = await open({ ...options, dataDir });
    return { url, close: () => close().finally(release) };
  } catch (error) {
    await release();
    throw error;
  }
}

async function open(options: JobServerOptions): Promise<JobServer> {
  const { dataDir, host, port, finishedToKeep = 100, log } = options;
  const credentials = `${options.username}:${options.password || announcePassword(options)}`;
  const launch = createLauncher(options.program);
  const projects = new ProjectStore(dataDir, launch);
  const jobs = new JobStore(dataDir);
  const supervisor = new Supervisor({ ...options, jobs, projects, launch });
  const api = new Api(projects, jobs, supervisor, finishedToKeep);
  await supervisor.recover();

  const server = createGuardedServer({
    allowedHosts: [host, ...options.allowedHosts],
    hostsOption: '--allow-host',
    async answer(exchange) {
      requireLogin(exchange, credentials);
      const [, top] = exchange.url.pathname.split('/');
      if (top !== 'logs' && top !== 'items') return callApi(exchange, api);
      requireMethod(exchange, 'GET', 'HEAD');
      return serveJobFile(top, exchange, jobs);
    },
    onError: (error) => log(`A request failed: ${error.stack}`),
  });
  const { authority, isLoopback } = await listen(server, { host, port, option: '--port' });
  const url = `http://${authority}/`;
  log(`Job server listening on ${url}, with its data in ${dataDir}`);
  if (!isLoopback) log(exposureWarning('The job server'));
  supervisor.startPending();

  return {
    url,
    close() {
      server.close().closeAllConnections();
      return supervisor.stop();
    },
  };
}

function announcePassword({ dataDir, username, log }: JobServerOptions): string {
  const { password, path, isNew } = storedPassword(dataDir);
  log(`The user is ${username}, and the password is in ${path}`);
  if (isNew && process.stderr.isTTY) process.stderr.write(`New password: ${password}\n`);
  return password;
}

function requireLogin({ request, response }: Exchange, credentials: string): void {
  const [, encoded = ''] = /^Basic (.*)$/i.exec(request.headers.authorization ?? '') ?? [];
  if (isSecret(Buffer.from(encoded, 'base64').toString(), credentials)) return;
  response.setHeader('WWW-Authenticate', 'Basic realm="Dragline", charset="UTF-8"');
  throw new Refusal(401, 'The user name or password is missing or wrong.');
}

async function callApi(exchange: Exchange, { endpoints }: Api): Promise<void> {
  const { response, url } = exchange;
  const reply = (body: object) => sendJson(response, { node_name: hostname(), ...body });
  const paths = [...endpoints.keys(), '/logs/', '/items/'];
  // Some clients ask for this to see whether the server is up.
  if (url.pathname === '/') return reply({ status: 'ok', paths });

  const endpoint = endpoints.get(url.pathname);
  if (endpoint === undefined) throw new Refusal(404, `The paths are ${paths.join(', ')}.`);
  requireMethod(exchange, endpoint.method);
  const fields = await readFields(exchange, url.pathname === '/addversion.json' ? MAX_UPLOAD_BYTES : MAX_FORM_BYTES);
  try {
    reply({ status: 'ok', ...(await endpoint.call(new Parameters(fields))) });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // The status is 200, as in Scrapyd, because its clients show the message only then.
    reply({ status: 'error', message: error.message });
  }
}
