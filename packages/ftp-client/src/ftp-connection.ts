import { FtpError, ignoreRefusal, isRefusal, toFtpError } from './ftp-error.js';
import { checkArgument } from './ftp-url.js';
import { parseTimestamp } from './listing/dates.js';
import { listCurrentFolder } from './listing/list-folder.js';
import { parseSize } from './listing/listing-formats.js';
import type { FtpListing } from './listing/parse-listing.js';
import { toWire } from './names.js';
import { type FtpOptions, type Quirks, timeoutMs } from './options.js';
import { Control } from './protocol/control.js';
import { openActive, openPassive } from './protocol/data-channel.js';
import { logIn } from './protocol/log-in.js';
import { partialResultIn } from './protocol/replies.js';
import { type FtpSink, type FtpSource, type Mover, receiveInto, sendFrom, transfer } from './protocol/transfer.js';

/** One logged-in session. It runs one operation at a time. Give it absolute paths. */
export class FtpConnection {
  readonly #control: Control;
  readonly #openChannel: typeof openPassive;

  private constructor(control: Control, active: boolean) {
    this.#control = control;
    this.#openChannel = active ? openActive : openPassive;
  }

  /** Connects and logs in. */
  static open(options: FtpOptions): Promise<FtpConnection>;
  /** @internal A pool's connections to one server share what they have found out about it. */
  static open(options: FtpOptions, quirks: Quirks): Promise<FtpConnection>;
  static async open(options: FtpOptions, quirks: Quirks = { unknown: new Set() }): Promise<FtpConnection> {
    const { Client } = await import('basic-ftp');
    const { signal } = options;
    signal?.throwIfAborted();
    const client = new Client(timeoutMs(options));
    const control = new Control(client.ftp, quirks);
    signal?.addEventListener('abort', () => control.close(), { once: true });
    try {
      await logIn(client, options, quirks);
    } catch (error) {
      control.close();
      throw toFtpError(error);
    }
    return new FtpConnection(control, options.active ?? false);
  }

  /** Whether either side has ended the session. */
  get closed(): boolean {
    return this.#control.ftp.closed;
  }

  /** @internal How many commands the server has answered since the login. */
  get replies(): number {
    return this.#control.replies;
  }

  /** Passes a file's bytes to `sink`, from the offset `start` on. */
  download(path: string, sink: FtpSink, { start = 0 }: { start?: number } = {}): Promise<void> {
    return this.#transferFile('RETR', path, receiveInto(sink), start);
  }

  /** Creates or replaces a file. */
  upload(path: string, source: FtpSource): Promise<void> {
    return this.#transferFile('STOR', path, sendFrom(source));
  }

  /** Adds to the end of a file, which need not exist. */
  append(path: string, source: FtpSource): Promise<void> {
    return this.#transferFile('APPE', path, sendFrom(source));
  }

  /** Whether the server can start a download at this offset. */
  async canResume(offset: number): Promise<boolean> {
    if ((await this.#control.ask('REST', String(offset))) === undefined) return false;
    await this.#control.ask('REST', '0');
    return true;
  }

  /** A file's size, or `undefined` if it is missing or the server does not report it. */
  async size(path: string): Promise<number | undefined> {
    return parseSize(await this.#control.ask('SIZE', path));
  }

  /** When a file last changed, or `undefined` if it is missing or the server does not report it. */
  async modifiedAt(path: string): Promise<Date | undefined> {
    return parseTimestamp((await this.#control.ask('MDTM', path)) ?? '');
  }

  /**
   * What a folder holds, hidden files too. Its `id` is the same by whichever link the folder is reached, as far as the
   * server reveals that. Check `incomplete` before taking a name for absent. `onData` sees the listing's bytes arrive.
   */
  async list(
    path: string,
    onData?: (chunk: Buffer) => void,
  ): Promise<FtpListing & { readonly id: string | undefined }> {
    const control = this.#control;
    // As an argument of LIST a name may be taken for a pattern or an option, and a missing folder for an empty one.
    await control.send('CWD', path.replace(/(?<=.)\/$/, ''));
    const id = await this.#currentFolderId();
    const listing = await listCurrentFolder(
      control,
      (command, sink) => this.#transfer([command], receiveInto(sink)),
      onData,
    );
    return { ...listing, id };
  }

  /** Renames or moves a file or folder. */
  async rename(from: string, to: string): Promise<void> {
    checkArgument(to);
    await this.#control.send('RNFR', from);
    await this.#control.send('RNTO', to);
  }

  /** Deletes a file. */
  async remove(path: string): Promise<void> {
    await this.#control.send('DELE', path);
  }

  /** Makes a folder and those above it, where they are missing. */
  async makeFolders(path: string): Promise<void> {
    const control = this.#control;
    const folder = path.replace(/\/+$/, '');
    const exists = () => control.send('CWD', folder).catch(ignoreRefusal);
    if (folder === '' || (await exists())) return;
    await this.makeFolders(folder.slice(0, folder.lastIndexOf('/') + 1));
    await control.send('MKD', folder).catch(async (error) => {
      // Another session may have made the folder meanwhile.
      if (!isRefusal(error) || !(await exists())) throw error;
    });
  }

  /** Ends the session at once. An operation in flight fails. */
  close(): void {
    this.#control.close();
  }

  /** MLST's `unique` fact, or else the path that the server reports, in which it may have resolved links. */
  async #currentFolderId(): Promise<string | undefined> {
    const facts = (await this.#control.ask('MLST')) ?? '';
    const unique = /\bunique=([^;]+);/i.exec(facts)?.[1];
    if (unique !== undefined) return unique;
    const reply = (await this.#control.ask('PWD')) ?? '';
    return /"(.*)"/.exec(reply)?.[1];
  }

  async #transferFile(verb: string, path: string, move: Mover, start = 0): Promise<void> {
    const reply = await this.#transfer([verb, path], move, start);
    const partial = partialResultIn(reply, toWire(path));
    if (partial) throw new FtpError('COMMAND_REFUSED', partial, { replyCode: Number.parseInt(reply, 10) });
  }

  async #transfer(command: [string, string?], move: Mover, start = 0): Promise<string> {
    const channel = await this.#openChannel(this.#control);
    if (start > 0) {
      await this.#control.send('REST', String(start)).catch((error) => {
        channel.close();
        throw error;
      });
    }
    return transfer(this.#control, channel, command, move);
  }
}
