import { createPrivateKey, type KeyObject } from 'node:crypto';
import type { ParsedKey } from 'ssh2';

export type ParseKey = (data: string, passphrase?: string) => ParsedKey | Error;

const PEM_BLOCK = /-----BEGIN ([A-Z ]*PRIVATE KEY)-----[\s\S]*?-----END \1-----/;
const IS_ENCRYPTED = /ENCRYPTED|^Encryption: (?!none)/m;

/**
 * A key file in a form that ssh2 reads. It knows OpenSSH's format, old PEM and some of PuTTY's; OpenSSL adds PKCS#8 and
 * DER. Throws an error whose message ends a sentence that begins with the file's name.
 */
export function readPrivateKey(bytes: Buffer, passphrase: string | undefined, parseKey: ParseKey): string {
  // PowerShell's `>` writes UTF-16, and OpenSSL puts attributes and curve parameters before a key.
  const whole = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  const text = (PEM_BLOCK.exec(whole)?.[0] ?? whole).replace(/[ \t\r]*\n[ \t]*/g, '\n');
  const parsed = parseKey(text, passphrase);
  const fault = 'message' in parsed ? parsed.message : undefined;
  if (!('message' in parsed) && parsed.isPrivateKey()) return text;
  if (fault === undefined || /BEGIN .*PUBLIC KEY/.test(text)) throw new Error('is a public key. Name the private one.');

  const key = readWithOpenSsl(PEM_BLOCK.test(text) ? text : bytes, passphrase);
  if (key) return toSshFormat(key);
  if (/^PuTTY-User-Key-File-(?!2: ssh-(rsa|dss))/.test(text)) {
    throw new Error("is in a format of PuTTY's that cannot be read. Convert it with: puttygen KEY -O private-openssh");
  }
  if (!IS_ENCRYPTED.test(text) && !/passphrase/i.test(fault)) {
    throw new Error(`is not a private key in OpenSSH, PEM or PKCS#8 format (${fault}).`);
  }
  throw new Error(
    passphrase
      ? 'cannot be decrypted with SFTP_PRIVATE_KEY_PASSPHRASE.'
      : 'is encrypted. Set SFTP_PRIVATE_KEY_PASSPHRASE.',
  );
}

/** The passphrase defaults to an empty one, because with none at all OpenSSL might prompt on the terminal. */
function readWithOpenSsl(key: string | Buffer, passphrase = ''): KeyObject | undefined {
  const format = typeof key === 'string' ? 'pem' : 'der';
  for (const type of ['pkcs8', 'pkcs1', 'sec1'] as const) {
    try {
      return createPrivateKey({ key, format, type, passphrase });
    } catch {
      // DER does not say which of them it is.
    }
  }
  return undefined;
}

function toSshFormat(key: KeyObject): string {
  const { asymmetricKeyType: kind } = key;
  if (kind === 'rsa') return String(key.export({ type: 'pkcs1', format: 'pem' }));
  if (kind === 'ec') return String(key.export({ type: 'sec1', format: 'pem' }));
  if (kind === 'ed25519') return ed25519ToOpenSsh(key);
  throw new Error(`holds a key of the type ${kind}. Use an RSA, ECDSA or Ed25519 key.`);
}

/** The layout is that of PROTOCOL.key in OpenSSH's source, which is the only one that ssh2 takes for Ed25519. */
function ed25519ToOpenSsh(key: KeyObject): string {
  const { d = '', x = '' } = key.export({ format: 'jwk' });
  const [seed, point] = [Buffer.from(d, 'base64url'), Buffer.from(x, 'base64url')];
  const publicKey = strings('ssh-ed25519', point);
  const checkNumbers = Buffer.alloc(8);
  const secret = Buffer.concat([checkNumbers, publicKey, strings(Buffer.concat([seed, point]), '')]);
  // The private part is padded to a multiple of 8 bytes.
  const padding = Buffer.from([1, 2, 3, 4, 5, 6, 7]).subarray(0, (8 - (secret.length % 8)) % 8);
  const body = Buffer.concat([
    Buffer.from('openssh-key-v1\0'),
    strings('none', 'none', ''),
    uint32(1),
    strings(publicKey, Buffer.concat([secret, padding])),
  ]);
  return `-----BEGIN OPENSSH PRIVATE KEY-----\n${body.toString('base64')}\n-----END OPENSSH PRIVATE KEY-----`;
}

/** Each value after its length, as SSH writes a string. */
function strings(...values: (string | Buffer)[]): Buffer {
  return Buffer.concat(values.flatMap((value) => [uint32(value.length), Buffer.from(value)]));
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
