import { isIP } from 'node:net';
import type { Client } from 'basic-ftp';
import { FtpError, isRefusal, toFtpError } from '../ftp-error.js';
import { checkArgument } from '../ftp-url.js';
import { toWire } from '../names.js';
import { type FtpOptions, type Quirks, timeoutMs } from '../options.js';

const IMPLICIT_PORT = 990;
const KEEP_ALIVE_MS = 30_000;
/** A server that has not greeted us by now may be waiting for a TLS handshake. */
const GREETING_MS = 2000;
/** Many servers turn away one session too many with 530, the code for a wrong password. */
const TOO_MANY_SESSIONS = /too many|maximum|\blimit\b|try (again )?later/i;
const MLST_FACTS =
  'type;size;modify;unique;unix.mode;unix.owner;unix.group;unix.uid;unix.gid;unix.ownername;unix.groupname;';

/** Connects, secures the connection, logs in and sets binary mode, all within the time-out. */
export async function logIn(client: Client, options: FtpOptions, quirks: Quirks): Promise<void> {
  await withTimeout(timeoutMs(options), greetAndLogIn(client, options, quirks), client);
}

async function greetAndLogIn(client: Client, options: FtpOptions, quirks: Quirks): Promise<void> {
  const { user = 'anonymous', password = user === 'anonymous' ? 'guest' : '' } = options;
  const credentials = [user, password].map((text) => toWire(checkArgument(text)));
  client.ftp.encoding = 'latin1';

  if (options.secure) await connectSecurely(client, options, quirks);
  else await client.connect(options.host, options.port);
  // Routers forget a command channel that is silent during a long transfer.
  client.ftp.socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);

  await client.login(...credentials).catch((thrown) => {
    throw toLoginError(thrown, user, password);
  });

  if (options.secure) {
    await client.sendIgnoringError('PBSZ 0');
    await client.send('PROT P').catch(refusedTls);
  }
  await client.send('TYPE I');
  await client.sendIgnoringError('OPTS UTF8 ON');
  if (quirks.unknown.has('MLST')) return;
  if ((await client.features()).has('MLST')) await client.sendIgnoringError(`OPTS MLST ${MLST_FACTS}`);
  else quirks.unknown.add('MLST').add('MLSD');
}

/** Distinguishes a wrong login, which must not be repeated, from a server that is only busy. */
function toLoginError(thrown: unknown, user: string, password: string): FtpError {
  const error = toFtpError(thrown);
  const { replyCode } = error;
  if (replyCode === undefined) return error;
  const reply = password ? error.message.replaceAll(password, '***') : error.message;
  // 430 is in the range of temporary failures, but means a wrong user or password.
  const isTemporary = error.retryable && replyCode > 400 && replyCode !== 430;
  const code = isTemporary || TOO_MANY_SESSIONS.test(reply) ? 'SERVER_BUSY' : 'LOGIN_REFUSED';
  return new FtpError(code, `the server refused the login of "${user}": ${reply}`, { replyCode });
}

/** Connects with TLS. On an unusual port, the mode is found by waiting briefly for a greeting in plain text. */
async function connectSecurely(client: Client, options: FtpOptions, quirks: Quirks): Promise<void> {
  const { host, port, tlsMode = 'auto' } = options;
  const tlsOptions = { host, servername: isIP(host) ? undefined : host, ...options.tlsOptions };
  const connect = async (mode: 'explicit' | 'implicit', greetingMs = 0) => {
    options.signal?.throwIfAborted();
    if (mode === 'implicit') await client.connectImplicitTLS(host, port, tlsOptions);
    else {
      await withTimeout(greetingMs, client.connect(host, port), client);
      await client.useTLS(tlsOptions).catch(refusedTls);
    }
    quirks.tlsMode = mode;
  };

  const known = tlsMode === 'auto' ? quirks.tlsMode : tlsMode;
  if (known) return connect(known);
  if (port === IMPLICIT_PORT) return connect('implicit');
  const hasTimeToProbe = (timeoutMs(options) || Infinity) > GREETING_MS;
  if (port === undefined || port === 21 || !hasTimeToProbe) return connect('explicit');

  try {
    await connect('explicit', GREETING_MS);
  } catch (error) {
    if (toFtpError(error).code !== 'TIMEOUT') throw error;
    await connect('implicit').catch((implicitError: NodeJS.ErrnoException) => {
      // A greeting in plain text has spoilt the handshake: the server was only slow.
      if (/WRONG_VERSION|PACKET_LENGTH|^EPROTO$/.test(implicitError.code ?? '')) return connect('explicit');
      throw implicitError;
    });
  }
}

/** basic-ftp's own time-out covers neither a TLS handshake nor a reply that arrives a few bytes at a time. */
function withTimeout(ms: number, step: Promise<unknown>, client: Client): Promise<unknown> {
  if (ms === 0) return step;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new FtpError('TIMEOUT', 'the server stopped answering'));
      client.close();
    }, ms).unref();
    step.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function refusedTls(thrown: unknown): never {
  const error = toFtpError(thrown);
  if (!isRefusal(error)) throw error;
  throw new FtpError('TLS_FAILED', `the server does not offer TLS: ${error.message}`, { replyCode: error.replyCode });
}
