import { DraglineError } from '@dragline/core';
import { MAX_UPLOAD_BYTES } from './unpack.js';

/** A job server, and the login for it. */
export interface DeployTarget {
  /** With no user name or password in it. */
  readonly url: string;
  readonly username: string;
  readonly password: string;
}

const TIMEOUT_MS = 10 * 60_000;

/** Uploads an archive as a version of a project, and returns the number of spiders that the server found in it. */
export async function deployVersion(
  { url, username, password }: DeployTarget,
  { project, version, archive }: { project: string; version: string; archive: Buffer },
): Promise<number> {
  const failure = (why: string) => new DraglineError('DEPLOY_FAILED', `Could not deploy to ${url}: ${why}`);
  if (archive.length > MAX_UPLOAD_BYTES) {
    throw failure(
      `the project packs to more than ${MAX_UPLOAD_BYTES / 2 ** 20} MiB. Move its data out, or have Git ignore it.`,
    );
  }

  const body = new FormData();
  body.set('project', project);
  body.set('version', version);
  body.set('egg', new Blob([archive]), 'project.tar.gz');
  const { got } = await import('got');
  const response = await got
    .post(new URL('addversion.json', url.replace(/\/?$/, '/')), {
      body,
      headers: { Authorization: `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}` },
      // The project's code must go only where it was sent.
      followRedirect: false,
      throwHttpErrors: false,
      timeout: { request: TIMEOUT_MS },
    })
    .catch((error: NodeJS.ErrnoException) => {
      throw failure(error.message || `${error.code}`);
    });

  const answer = parseAnswer(response.body);
  if (answer?.status === 'ok') return answer.spiders;
  throw failure(answer?.message ?? `it answered with status ${response.statusCode}, and not as a job server does.`);
}

function parseAnswer(text: string): { status?: string; message?: string; spiders: number } | null {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
