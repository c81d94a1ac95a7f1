import type { Socket } from 'node:net';
import { types } from 'node:util';
import { FtpError, isRefusal, toFtpError } from '../ftp-error.js';
import type { Control } from './control.js';
import type { DataChannel } from './data-channel.js';

/** Takes a piece of a download. While a promise that it returns is pending, no more is read. */
export type FtpSink = (chunk: Buffer) => unknown;

/** What to upload. */
export type FtpSource = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** The time-out counts only while we wait for the server. A slow disk on our side must not trigger it. */
interface StallTimer {
  waitForServer(): void;
  waitForUs(): void;
}

/** Moves the bytes of one transfer over its data connection, in either direction. */
export type Mover = (socket: Socket, stallTimer: StallTimer) => Promise<void>;

/** After a data connection breaks, the server's reply says why, such as a full disk. This is how long we wait for it. */
const EXPLANATION_MS = 2000;
/**
 * The TLS handshake belongs after the server's 150, and pyftpdlib drops a connection where it comes sooner. Other
 * servers send no 150 until the handshake is done, so after this long we start it anyway.
 */
const HANDSHAKE_WAIT_MS = 500;

/**
 * Runs a command that moves data, and returns the server's last reply. It has succeeded only if both the data connection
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
  const handshakeTimer = ftp.hasTLS ? setTimeout(() => channel.use(), HANDSHAKE_WAIT_MS) : undefined;
  const stallTimer: StallTimer = {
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
      // This runs at the server's preliminary reply, or at its final one if it sends no other.
      const start = () => {
        started = true;
        // The command channel is silent for as long as the data flows.
        ftp.socket.setTimeout(0);
        moved ??= channel.use().then((socket) => move(socket, stallTimer));
        moved.catch((error) => {
          if (!(error instanceof FtpError)) return reject(error);
          // The server's reply, if it comes in time, explains the failure better than the socket's error.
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
    clearTimeout(handshakeTimer);
    clearTimeout(timer);
    timer = undefined;
    control.onClose = undefined;
    channel.close();
  }
}

/** Reads a data connection to its end. */
export function receiveInto(sink: FtpSink): Mover {
  return (socket, stallTimer) =>
    new Promise((resolve, reject) => {
      let pending: Promise<unknown> | undefined;
      const onClose = () => {
        if (!socket.readableEnded || socket.errored) reject(breakageOf(socket));
      };
      // An empty file may be over before the server has announced it.
      if (socket.readableEnded) return resolve();
      if (socket.destroyed) return onClose();

      socket.on('close', onClose).on('end', () => resolve(pending?.then(() => {})));
      socket.on('data', (chunk: Buffer) => {
        try {
          const result = sink(chunk);
          if (!types.isPromise(result)) return stallTimer.waitForServer();
          stallTimer.waitForUs();
          socket.pause();
          pending = result.then(() => {
            stallTimer.waitForServer();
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
  return async (socket, stallTimer) => {
    const step = (begin: (done: (error?: Error | null) => void) => void) =>
      new Promise<void>((resolve, reject) => {
        stallTimer.waitForServer();
        const onClose = () => reject(breakageOf(socket));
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
    stallTimer.waitForUs();
    for await (const chunk of source) {
      await step((done) => socket.write(chunk, done));
      stallTimer.waitForUs();
    }
    await step((done) => socket.end(done));
  };
}

function breakageOf(socket: Socket): FtpError {
  return socket.errored ? toFtpError(socket.errored) : new FtpError('CONNECTION_LOST', 'the data connection was cut');
}
