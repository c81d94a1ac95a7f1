import { once } from 'node:events';
import { type AddressInfo, connect, createServer, isIPv4, type Socket } from 'node:net';
import { FtpError, isRefusal, toFtpError } from '../ftp-error.js';
import type { Control } from './control.js';

/** A data connection that has been agreed on. In active mode it arrives only after the transfer's command. */
export interface DataChannel {
  /** Returns the connection, and starts its TLS handshake on the first call. */
  use(): Promise<Socket>;
  close(): void;
}

/** Firewalls that do not understand EPSV drop its data connection silently, so a first attempt waits only this long. */
const UNPROVEN_CONNECT_MS = 5000;

const ignore = () => {};

/** Opens a data connection to the server, by whichever of EPSV and PASV works. */
export async function openPassive(control: Control): Promise<DataChannel> {
  const { quirks, ftp } = control;
  const proven = quirks.passiveCommand;
  // PASV exists only for IPv4.
  const hasFallback = isIPv4(ftp.socket.remoteAddress ?? '');
  const mayUsePasv = hasFallback && !quirks.unknown.has('PASV');
  const prefersPasv = mayUsePasv && (proven === 'PASV' || quirks.unknown.has('EPSV'));
  const [first, second] = prefersPasv ? (['PASV', 'EPSV'] as const) : (['EPSV', 'PASV'] as const);
  const connectMs = hasFallback && proven === undefined ? UNPROVEN_CONNECT_MS : ftp.timeout;
  try {
    return await openPassiveBy(first, control, connectMs);
  } catch (error) {
    if (!hasFallback) throw error;
    if (!ftp.closed) return openPassiveBy(second, control, ftp.timeout);
    // Some servers hang up on EPSV. The next connection will not ask.
    quirks.passiveCommand ??= second;
    throw error;
  }
}

async function openPassiveBy(command: 'EPSV' | 'PASV', control: Control, connectMs: number): Promise<DataChannel> {
  const { message } = await control.send(command);
  const port = parsePort(message);
  if (!(port > 0 && port < 65536)) throw new FtpError('BAD_REPLY', `the reply to ${command} names no port`);

  // The address in a PASV reply is never used: it is often private, and could send us to any other host.
  const socket = connect({ host: control.ftp.socket.remoteAddress, port, timeout: connectMs, noDelay: true });
  await new Promise((resolve, reject) => {
    socket.on('connect', resolve).on('error', (error) => reject(toFtpError(error)));
    socket.once('timeout', () => {
      if (socket.connecting) socket.destroy(new FtpError('TIMEOUT', 'no data connection could be opened'));
    });
  });
  socket.setTimeout(0);
  control.quirks.passiveCommand = command;
  return channelOf(Promise.resolve(socket), control, () => socket.destroy());
}

/** Reads `(|||6446|)` from EPSV, or `h1,h2,h3,h4,p1,p2` from PASV. `NaN` if the reply has neither. */
function parsePort(reply: string): number {
  const extended = /\((\D)\1\1(\d{1,5})\1\)/.exec(reply);
  if (extended) return Number(extended[2]);
  const classic = /(?:\d{1,3}, ?){4}(\d{1,3}), ?(\d{1,3})/.exec(reply);
  return Number(classic?.[1]) * 256 + Number(classic?.[2]);
}

/** Listens for a data connection from the server, and from nobody else. */
export async function openActive(control: Control): Promise<DataChannel> {
  const { localAddress = '', remoteAddress } = control.ftp.socket;
  const server = createServer({ noDelay: true });
  let accepted: Socket | undefined;
  const socket = new Promise<Socket>((resolve) => {
    server.on('connection', (peer) => {
      if (accepted || peer.remoteAddress !== remoteAddress) {
        peer.destroy();
        return;
      }
      accepted = peer.on('error', ignore);
      resolve(accepted);
    });
  });
  const close = () => {
    server.close();
    accepted?.destroy();
  };

  try {
    await once(server.listen(0, localAddress), 'listening');
    const { port } = server.address() as AddressInfo;
    await announceAddress(control, localAddress, port);
    return channelOf(socket, control, close);
  } catch (error) {
    close();
    throw toFtpError(error);
  }
}

/** Tells the server where to connect: by PORT where that is possible and accepted, and else by EPRT (RFC 2428). */
async function announceAddress(control: Control, address: string, port: number): Promise<void> {
  if (!isIPv4(address)) {
    await control.send('EPRT', `|2|${address}|${port}|`);
    return;
  }
  try {
    await control.send('PORT', [...address.split('.'), port >> 8, port & 255].join());
  } catch (error) {
    if (!isRefusal(error)) throw error;
    await control.send('EPRT', `|1|${address}|${port}|`);
  }
}

function channelOf(arrival: Promise<Socket>, control: Control, release: () => void): DataChannel {
  let secured: Socket | undefined;
  let ready: Promise<Socket> | undefined;
  return {
    use() {
      ready ??= arrival.then((socket) => {
        secured = socket.destroyed ? socket : secure(socket, control);
        return secured;
      });
      return ready;
    },
    close() {
      secured?.destroy();
      release();
    },
  };
}

/** Servers demand the command channel's TLS session on a data connection, as proof that both have one owner. */
function secure(socket: Socket, { ftp }: Control): Socket {
  if (!('getSession' in ftp.socket)) return socket;
  const session = ftp.tlsSessionStore ?? ftp.socket.getSession();
  // Not imported, so that a crawl that makes no TLS connection does not load it.
  const tls = process.getBuiltinModule('node:tls');
  return tls
    .connect({ ...ftp.tlsOptions, socket, session })
    .on('error', ignore)
    .on('session', (ticket) => {
      // A TLS 1.3 ticket may be good for one use only.
      ftp.tlsSessionStore = ticket;
    });
}
