import { FtpError, isRefusal } from '../ftp-error.js';
import type { Control } from '../protocol/control.js';
import { shortfallOf, withoutPaths } from '../protocol/replies.js';
import { type FtpListing, parseFtpListing } from './parse-listing.js';

const LIST_COMMANDS = ['MLSD', 'LIST -a', 'LIST'];
const LONGEST_LISTING = 256 * 1024 * 1024;
const FORBIDDEN = /denied|privilege/i;
const MISSING = /no such|not (found|exist)/i;
/** The line of the entry `.`. */
const OWN_FOLDER = /^d.* \.\r?$/m;
const NO_LINES = 'the server sent no lines, as it does for a folder that it may not read';

type Sink = (chunk: Buffer) => void;
/** Runs a command that sends data, and returns its last reply. */
type Receive = (command: string, sink: Sink) => Promise<string>;

/** Lists with the best command that the server supports. A folder counts as empty only if nothing suggests otherwise. */
export async function listCurrentFolder(
  { quirks, ftp }: Control,
  receive: Receive,
  onData?: Sink,
): Promise<FtpListing> {
  const known = quirks.listCommand;
  const commands = known ? [known] : LIST_COMMANDS.filter((name) => name === 'LIST' || !quirks.unknown.has(name));
  let denial: FtpError | undefined;

  for (const command of commands) {
    const { bytes, reply, refusal } = await collect(receive, command, onData);
    const canTryNext = command !== commands.at(-1) && !ftp.closed;
    const listing = parseFtpListing(bytes);
    const words = withoutPaths(refusal?.message ?? '');
    // Some servers report an empty folder as an error.
    const isEmptyFolder = bytes.length === 0 && /no files|empty/i.test(words);

    if (refusal && !isEmptyFolder) {
      if (command === 'MLSD' && FORBIDDEN.test(words)) denial = refusal;
      const mayDependOnCommand = !refusal.retryable || refusal.replyCode === 450;
      if (canTryNext && mayDependOnCommand) continue;
      // The folder has just been entered, so a refusal that names no reason must not be taken to mean that it is missing.
      const isUnexplained = refusal.replyCode === 550 && !FORBIDDEN.test(words) && !MISSING.test(words);
      if (refusal.retryable || (bytes.length === 0 && !isUnexplained)) throw refusal;
      return { ...listing, incomplete: `the server said "${refusal.message}"` };
    }

    // A server that knows no options looks for a file called "-a", and sends nothing or an error message.
    const listsOwnFolder = OWN_FOLDER.test(bytes.toString('latin1'));
    const hasWorked = !refusal && (command === 'MLSD' || listing.files.length > 0 || listsOwnFolder);
    if (hasWorked) quirks.listCommand = command;
    else if (canTryNext) continue;
    quirks.listsOwnFolder ||= listsOwnFolder;

    // For a folder that it may not read, ProFTPD refuses MLSD, but answers LIST with no lines and success.
    if (bytes.length === 0 && denial) throw denial;
    // A server that lists `.` sends a line even for an empty folder.
    const lacksOwnFolder = bytes.length === 0 && !refusal && quirks.listsOwnFolder;
    return { ...listing, incomplete: shortfallOf(reply, bytes) ?? (lacksOwnFolder ? NO_LINES : undefined) };
  }
  throw new FtpError('COMMAND_REFUSED', 'the server has no command to list a folder', { replyCode: 502 });
}

/** What arrived, and the reply or refusal that ended it. */
async function collect(receive: Receive, command: string, onData?: Sink) {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    const reply = await receive(command, (chunk) => {
      length += chunk.length;
      if (length > LONGEST_LISTING) throw new RangeError('The listing is over 256 MiB');
      chunks.push(chunk);
      onData?.(chunk);
    });
    return { bytes: Buffer.concat(chunks), reply };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const bytes = Buffer.concat(chunks);
    // The last line may be only the start of a name.
    return { bytes: bytes.subarray(0, bytes.lastIndexOf('\n') + 1), reply: '', refusal: error };
  }
}
