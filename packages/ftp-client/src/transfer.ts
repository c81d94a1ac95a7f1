import type { Socket } from 'node:net';
import { types } from 'node:util';
import type { Control } from './control.js';
import type { DataChannel } from './data-channel.js';
import { FtpError, isRefusal, toFtpError } from './ftp-error.js';

/** Takes a piece of a download. While a promise that it returns is pending, no more is read. */
export type FtpSink = (chunk: Buffer) => unknown;

/** What to upload. */
export type FtpSource = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Tells the time-out who is being waited for: our own slow disk is not the server's silence. */
interface Watch {
  waitForServer(): void;
  waitForUs(): void;
}

export type Mover = (socket: Socket, watch: Watch) => Promise<void>;

/** After a data connection breaks, the server's reply says why, such as a full disk. This long we wait for it. */
const EXPLANATION_MS = 2000;
/**
 * The TLS handshake belongs after the server's 150, and pyftpdlib drops a connection where it comes sooner. This long
 * we wait before we take it that the server is waiting for us.
 */
const HANDSHAKE_WAIT_MS = 500;

/**
 * Runs a command that moves data, and gives the server's last reply. It has succeeded only if both the data connection
 * and the server say so.
 */
export async function transfer(
  control: Control,
  channel: DataChannel,
  [verb, argument]: [string, string?],
  move: Mover,
): Promise<string> {
  const { ftp } = control;
  let isServersTurn = true;
  let timer: NodeJS.Timeout | undefined;
  let started = false;
  const nudge = ftp.hasTLS ? setTimeout(() => channel.use(), HANDSHAKE_WAIT_MS) : undefined;
  const watch: Watch = {
    waitForServer() {
      isServersTurn = true;
      timer?.refresh();
    },
    waitForUs() {
      isServersTurn = false;
    },
  };

  try {
    return await new Promise<string>((resolve, reject) => {
      control.onClose = reject;
      let moved: Promise<void> | undefined;
      const start = () => {
        started = true;
        // The command channel is silent for as long as the data flows.
        ftp.socket.setTimeout(0);
        moved ??= channel.use().then((socket) => move(socket, watch));
        moved.catch((error) => {
          if (!(error instanceof FtpError)) return reject(error);
          const giveUp = setTimeout(() => reject(error), EXPLANATION_MS);
          const stop = () => clearTimeout(giveUp);
          reply.then(stop, stop);
        });
      };
      if (ftp.timeout > 0) {
        timer = setTimeout(() => {
          if (isServersTurn) reject(new FtpError('TIMEOUT', 'the transfer stalled'));
        }, ftp.timeout);
      }
      const reply = control.send(verb, argument, start);
      reply
        .then(async ({ message }) => {
          if (!started) start();
          await moved;
          return message;
        })
        .then(resolve, reject);
    });
  } catch (error) {
    // Whether more replies to a broken transfer will come differs by server, so the session cannot be trusted.
    if (started || !isRefusal(error)) control.close();
    // The data connection that EPSV gave may have ended at a firewall instead of the server.
    if (isRefusal(error) && error.replyCode === 425) control.quirks.unknown.add('EPSV');
    throw error;
  } finally {
    clearTimeout(nudge);
    clearTimeout(timer);
    timer = undefined;
    control.onClose = undefined;
    channel.close();
  }
}

/** Reads a data connection to its end. */
export function receiveInto(sink: FtpSink): Mover {
  return (socket, watch) =>
    new Promise((resolve, reject) => {
      let pending: Promise<unknown> | undefined;
      const onClose = () => {
        if (!socket.readableEnded || socket.errored) reject(brokenBy(socket));
      };
      // An empty file may be over before the server has announced it.
      if (socket.readableEnded) return resolve();
      if (socket.destroyed) return onClose();

      socket.on('close', onClose).on('end', () => resolve(pending?.then(() => {})));
      socket.on('data', (chunk: Buffer) => {
        try {
          const result = sink(chunk);
          if (!types.isPromise(result)) return watch.waitForServer();
          watch.waitForUs();
          socket.pause();
          pending = result.then(() => {
            watch.waitForServer();
            socket.resume();
          }, reject);
        } catch (error) {
          socket.pause();
          reject(error);
        }
      });
    });
}

/** Writes all of `source` to a data connection, and ends it. */
export function sendFrom(source: FtpSource): Mover {
  return async (socket, watch) => {
    const step = (begin: (done: (error?: Error | null) => void) => void) =>
      new Promise<void>((resolve, reject) => {
        watch.waitForServer();
        const onClose = () => reject(brokenBy(socket));
        if (socket.destroyed) return onClose();
        socket.once('close', onClose);
        begin((error) => {
          socket.off('close', onClose);
          if (error) reject(toFtpError(error));
          else resolve();
        });
      });

    // Session tickets must be read: closing a socket with unread bytes resets it, and the server loses the tail.
    socket.resume();
    if (socket instanceof process.getBuiltinModule('node:tls').TLSSocket && !socket.getFinished()) {
      await step((done) => socket.once('secureConnect', done));
    }
    watch.waitForUs();
    for await (const chunk of source) {
      await step((done) => socket.write(chunk, done));
      watch.waitForUs();
    }
    await step((done) => socket.end(done));
  };
}

function brokenBy(socket: Socket): FtpError {
  return socket.errored ? toFtpError(socket.errored) : new FtpError('CONNECTION_LOST', 'the data connection was cut');
}
