import { createHash, createHmac } from 'node:crypto';
import { DownloadError } from '@dragline/core';

interface KnownKey {
  readonly type: string;
  readonly fingerprint: string;
  readonly isRevoked: boolean;
}

const fingerprintOf = (key: Buffer) => `SHA256:${createHash('sha256').update(key).digest('base64').slice(0, -1)}`;

/** The keys that one server may show: those that a `known_hosts` file lists for it, and the pinned ones. */
export class HostKeys {
  readonly #name: string;
  readonly #file: string;
  readonly #known: KnownKey[] = [];
  readonly #pinned: readonly string[];

  constructor(host: string, port: number, knownHosts: { file: string; text: string }, pinned: readonly string[]) {
    this.#name = port === 22 ? host : `[${host}]:${port}`;
    this.#file = knownHosts.file;
    this.#pinned = pinned;
    for (const line of knownHosts.text.split('\n')) {
      const fields = line.trim().split(/\s+/);
      const marker = /^[@#]/.test(fields[0]) ? fields.shift() : undefined;
      const [hosts, type, key] = fields;
      // ssh2 cannot check certificates, so @cert-authority lines are of no use.
      if (key === undefined || (marker && marker !== '@revoked') || !isListed(this.#name, hosts)) continue;
      this.#known.push({ type, fingerprint: fingerprintOf(Buffer.from(key, 'base64')), isRevoked: Boolean(marker) });
    }
  }

  /** Whether a key of this type is known. A server has several keys and presents one, so known types are asked for first. */
  prefers(algorithm: string): boolean {
    const type = algorithm.replace(/^rsa-sha2-.*/, 'ssh-rsa');
    return this.#known.some((key) => key.type === type && !key.isRevoked);
  }

  /** Why the key is not to be trusted, or `undefined` if it is. */
  rejection(key: Buffer): DownloadError | undefined {
    const fingerprint = fingerprintOf(key);
    const listed = this.#known.filter((known) => known.fingerprint === fingerprint);
    const refuse = (reason: string) =>
      new DownloadError('TLS_FAILED', `the host key of ${this.#name}, ${fingerprint}, ${reason}`);

    if (listed.some(({ isRevoked }) => isRevoked)) return refuse(`is revoked in ${this.#file}`);
    if (listed.length > 0 || this.#pinned.includes(fingerprint)) return undefined;
    if (this.#known.some(({ isRevoked }) => !isRevoked)) {
      return refuse(
        `is not the one in ${this.#file}: someone may be posing as the server. ` +
          `If its owner confirms the new key, replace the old one in that file.`,
      );
    }
    return refuse(
      `is not known. If the server's owner confirms it, trust it with -s SFTP_HOST_FINGERPRINTS=${fingerprint} ` +
        `or add it to ${this.#file}.`,
    );
  }
}

/** `hosts` is one hashed name, or patterns with commas between them, of which any with `!` rules a name out. */
function isListed(name: string, hosts: string): boolean {
  if (hosts.startsWith('|1|')) {
    const [salt, hash] = hosts.slice(3).split('|');
    return createHmac('sha1', Buffer.from(salt, 'base64')).update(name).digest('base64') === hash;
  }
  const matching = hosts.split(',').filter((pattern) => {
    const literal = pattern.replace(/^!/, '').replace(/[^\w*?]/g, '\\$&');
    return new RegExp(`^${literal.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'i').test(name);
  });
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith('!'));
}
