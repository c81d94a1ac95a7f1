import { randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { type FtpConnection, FtpError } from '@dragline/ftp-client';

/** Lends a logged-in connection to a task. */
export type WithConnection = <T>(task: (connection: FtpConnection) => Promise<T>) => Promise<T>;

/**
 * Why a server refuses a command for good, or `undefined` for any other error. Nearly every reason has the code 550, so
 * only the reply's text distinguishes them.
 */
export function refusalOf(error: unknown): 'missing' | 'forbidden' | 'unclear' | undefined {
  if (!(error instanceof FtpError) || error.code !== 'COMMAND_REFUSED' || error.retryable) return undefined;
  const { replyCode = 0, message } = error;
  // 552 is a full disk or quota, which says nothing about the path.
  if (replyCode === 552) return undefined;
  const missing = /no such|not (found|exist)|n't exist|(cannot|can't) find/i.test(message);
  const forbidden = replyCode <= 504 || /denied|privilege|forbidden|not (allowed|permitted)/i.test(message);
  if (missing === forbidden) return 'unclear';
  return missing ? 'missing' : 'forbidden';
}

/** Whether the server accepted a command. Any failure other than a permanent refusal is thrown. */
async function wasAccepted(command: Promise<unknown>): Promise<boolean> {
  try {
    await command;
    return true;
  } catch (error) {
    if (refusalOf(error)) return false;
    throw error;
  }
}

/** Uploads `file` under a temporary name and renames it to `path`, or comes as close to that as the server allows. */
export async function replaceFile(withConnection: WithConnection, file: string, path: string): Promise<void> {
  const { size } = await stat(file);
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const stem = `${folder}dragline-${randomBytes(6).toString('hex')}`;
  const [part, backup] = [`${stem}.part`, `${stem}.old`];
  let hasPart = false;
  let isSetAside = false;

  async function upload(connection: FtpConnection, target: string): Promise<void> {
    const source = createReadStream(file);
    await connection.upload(target, source).finally(() => source.destroy());
    // A server cannot tell a data connection that a firewall closed from the end of the file.
    const stored = await connection.size(target);
    if (stored !== undefined && stored < size) throw new Error(`the server has only ${stored} of ${size} bytes`);
  }

  async function moveIntoPlace(connection: FtpConnection): Promise<boolean> {
    if (await wasAccepted(connection.rename(part, path))) return true;
    // Servers on Windows do not rename over a file. Only a file has a size: a folder must stay where it is.
    if ((await connection.size(path)) === undefined) return false;
    // This is set first, because if the connection breaks during the rename, the old file may have been moved.
    isSetAside = true;
    isSetAside = await wasAccepted(connection.rename(path, backup));
    if (!isSetAside) return false;
    await connection.rename(part, path);
    isSetAside = false;
    await wasAccepted(connection.remove(backup));
    return true;
  }

  try {
    await withConnection(async (connection) => {
      await connection.makeFolders(folder);
      // A server that forbids renaming often forbids deleting too, and would be left with the temporary file for good.
      // Renaming a file that does not exist yet finds that out without changing anything.
      const probe = await connection.rename(part, backup).catch((error) => {
        if (connection.closed) throw error;
        return refusalOf(error);
      });
      if (probe !== 'forbidden') {
        hasPart = true;
        const isUploaded = await wasAccepted(upload(connection, part));
        if (isUploaded && (await moveIntoPlace(connection))) return;
        await wasAccepted(connection.remove(part));
        hasPart = false;
      }
      // The last resort is to overwrite the file in place.
      await upload(connection, path);
    });
  } catch (error) {
    if (!hasPart) throw error;
    // The clean-up takes a connection of its own, because the failure may have closed the first.
    await withConnection(async (connection) => {
      if (isSetAside) isSetAside = !(await wasAccepted(connection.rename(backup, path)));
      await connection.remove(part);
    }).catch(() => {});
    if (isSetAside) (error as Error).message += ` (the old file may be left as ${backup})`;
    throw error;
  }
}
