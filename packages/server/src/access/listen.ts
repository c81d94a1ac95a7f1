import { once } from 'node:events';
import { type AddressInfo, isIPv6, type Server } from 'node:net';
import { DraglineError } from '@dragline/core';

/** Where a server is to listen. */
export interface Endpoint {
  readonly host: string;
  /** A port, or the first and last of a range. 0 and `null` are any. */
  readonly port: number | readonly number[] | null;
  /** What the user can set to choose another port. */
  readonly option: string;
}

/** Listens on the first free port of a range. Returns `host:port` for a local client, and whether only those can connect. */
export async function listen(
  server: Server,
  { host, port, option }: Endpoint,
): Promise<{ authority: string; isLoopback: boolean }> {
  const [first, last = first] = [port ?? 0].flat();
  for (let candidate = first; !server.listening; candidate++) {
    await once(server.listen(candidate, host), 'listening').catch((cause: NodeJS.ErrnoException) => {
      const isTaken = cause.code === 'EADDRINUSE';
      if (isTaken && candidate < last) return;
      const where = `${host}, port ${first === last ? first : `${first} to ${last}`}`;
      const why = isTaken ? `it is in use. Choose another with ${option}.` : cause.message;
      throw new DraglineError('LISTEN_FAILED', `Could not listen on ${where}: ${why}`, { cause });
    });
  }
  const { address, port: bound } = server.address() as AddressInfo;
  const reachable = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return {
    authority: `${isIPv6(reachable) ? `[${reachable}]` : reachable}:${bound}`,
    isLoopback: address === '::1' || address.startsWith('127.'),
  };
}

/** The warning for a server that listens beyond loopback. */
export const exposureWarning = (name: string): string =>
  `${name} can be reached from other machines, and its traffic is not encrypted. Put a tunnel or a TLS proxy in front.`;
