import { types } from 'node:util';
import type { FTPContext, FTPResponse } from 'basic-ftp';
import { FtpError, ignoreRefusal, isRefusal, toFtpError } from '../ftp-error.js';
import { checkArgument } from '../ftp-url.js';
import { toWire } from '../names.js';
import type { Quirks } from '../options.js';

const NOT_UNDERSTOOD = new Set([500, 502]);
const LONGEST_LINE = 65_536;

/** The command channel of a connection that is logged in. */
export class Control {
  readonly ftp: FTPContext;
  readonly quirks: Quirks;
  /** How many commands the server has accepted or refused. */
  replies = 0;
  /** Ends the transfer in flight, whose data may outlast its last reply. */
  onClose: ((reason: FtpError) => void) | undefined;

  constructor(ftp: FTPContext, quirks: Quirks) {
    this.ftp = ftp;
    this.quirks = quirks;
    passWholeLines(ftp);
  }

  /** Sends a command and returns its final reply. `onStart` is called at a preliminary one. */
  async send(verb: string, argument?: string, onStart?: () => void): Promise<FTPResponse> {
    const line = argument === undefined ? verb : `${verb} ${toWire(checkArgument(argument))}`;
    try {
      const reply = await this.#handle(line, (response, task) => {
        if (types.isNativeError(response)) task.reject(response);
        else if (response.code < 200) onStart?.();
        else task.resolve(response);
      });
      this.replies++;
      return reply;
    } catch (thrown) {
      const error = toFtpError(thrown);
      if (!isRefusal(error)) {
        this.close(error);
        throw error;
      }
      this.replies++;
      if (NOT_UNDERSTOOD.has(error.replyCode)) this.quirks.unknown.add(verb);
      throw error;
    }
  }

  /** Sends an optional command. Returns the reply without its code, or `undefined` if the server refuses for good. */
  async ask(verb: string, argument?: string): Promise<string | undefined> {
    if (this.quirks.unknown.has(verb)) return undefined;
    return (await this.send(verb, argument).catch(ignoreRefusal))?.message.slice(4);
  }

  /** Ends the session. A command in flight fails with `reason`. */
  close(reason = new FtpError('CONNECTION_LOST', 'the connection was closed')): void {
    this.ftp.closeWithError(reason);
    this.onClose?.(reason);
  }

  /** basic-ftp formats a stack trace for every command, which costs more than the command itself. */
  #handle(...args: Parameters<FTPContext['handle']>): Promise<FTPResponse> {
    const { stackTraceLimit } = Error;
    Reflect.set(Error, 'stackTraceLimit', 0);
    try {
      return this.ftp.handle(...args);
    } finally {
      Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
    }
  }
}

/**
 * basic-ftp takes the end of a TCP segment for the end of a line, and so loses replies that arrive in pieces.
 * This replaces a private method, which is why package.json pins one version.
 */
function passWholeLines(ftp: FTPContext): void {
  const hook = '_onControlSocketData';
  const pass: (text: string) => void = Reflect.get(ftp, hook).bind(ftp);
  let rest = '';
  Reflect.set(ftp, hook, (chunk: string) => {
    const text = rest + chunk;
    // An overlong line is passed on unfinished, so that basic-ftp refuses it and the buffer cannot grow without end.
    const end = text.length > LONGEST_LINE ? text.length : text.lastIndexOf('\n') + 1;
    rest = text.slice(end);
    if (end > 0) pass(text.slice(0, end));
  });
}
