import { open } from 'node:fs/promises';
import { unescape as decodeLeniently } from 'node:querystring';
import { pipeline } from 'node:stream/promises';
import { JOB_ITEMS_FILE } from '@dragline/core/internal';
import { type Exchange, Refusal } from '../../access/guarded-server.js';
import type { Job, JobStore } from '../data/job-store.js';

const KINDS = { logs: { file: 'log', extension: 'log' }, items: { file: JOB_ITEMS_FILE, extension: 'jl' } } as const;

/** A file's URL is `/KIND/PROJECT/SPIDER/FILE`. */
const FILE_DEPTH = 4;

export type FileKind = keyof typeof KINDS;

/** Where a job's log or items are served. */
export function fileUrl(kind: FileKind, { project, spider, id }: Job): string {
  return `/${kind}/${project}/${encodeURIComponent(spider)}/${id}.${KINDS[kind].extension}`;
}

/** Serves a job's file, or the listing of a folder above it. The URL only picks among jobs: it never becomes a path. */
export async function serveJobFile(kind: FileKind, exchange: Exchange, jobs: JobStore): Promise<void> {
  const { response, url } = exchange;
  const asked = url.pathname
    .split('/')
    .filter(Boolean)
    .map((part) => decodeLeniently(part));
  const matches = jobs.all().flatMap((job) => {
    const parts = fileUrl(kind, job).split('/').slice(1);
    const isBelow = asked.every((part, index) => part === decodeLeniently(parts[index] ?? ''));
    return job.start_time && isBelow ? { job, next: parts[asked.length] } : [];
  });
  if (matches.length === 0 && asked.length > 1) throw new Refusal(404, `No job has ${kind} at this path.`);
  if (asked.length === FILE_DEPTH) return sendFile(exchange, jobs.pathOf(matches[0].job, KINDS[kind].file));

  // Every part is a checked name or percent-encoded, so none can hold markup.
  const folder = asked.map(encodeURIComponent).join('/');
  const holdsFolders = asked.length < FILE_DEPTH - 1;
  const entries = new Set(matches.map(({ next }) => (holdsFolders ? `${next}/` : next)));
  const links = [...entries].map((entry) => `<li><a href="/${folder}/${entry}">${entry}</a></li>\n`);
  response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' });
  response.end(`<!doctype html>\n<title>Dragline ${kind}</title>\n<ul>\n${links.join('')}</ul>\n`);
}

/** With `Range`, a client can follow a log that grows. */
async function sendFile({ request, response }: Exchange, path: string): Promise<void> {
  // A job that has scraped nothing has no items file, and an old log may have been deleted.
  const file = await open(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  try {
    const size = (await file?.stat())?.size ?? 0;
    const range = parseRange(request.headers.range, size);
    const { start, end } = range ?? { start: 0, end: size - 1 };
    if (range && start > end) {
      response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
      return;
    }

    response.writeHead(range ? 206 : 200, {
      'Content-Type': 'text/plain; charset=utf-8',
      'Content-Length': end - start + 1,
      'Accept-Ranges': 'bytes',
      ...(range && { 'Content-Range': `bytes ${start}-${end}/${size}` }),
    });
    if (!file || size === 0 || request.method === 'HEAD') response.end();
    else await pipeline(file.createReadStream({ start, end, autoClose: false }), response);
  } finally {
    await file?.close();
  }
}

function parseRange(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (first) return { start: Number(first), end: Math.min(Number(last || size), size - 1) };
  return last ? { start: Math.max(size - Number(last), 0), end: size - 1 } : undefined;
}
