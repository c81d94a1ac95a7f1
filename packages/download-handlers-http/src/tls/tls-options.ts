import { constants, createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { DEFAULT_CIPHERS, rootCertificates, type SecureContextOptions } from 'node:tls';
import { type Settings, SettingsError, toError } from '@dragline/core';

const NODE_VERSIONS = { 'TLSv1.0': 'TLSv1', 'TLSv1.1': 'TLSv1.1', 'TLSv1.2': 'TLSv1.2', 'TLSv1.3': 'TLSv1.3' } as const;

export interface TlsOptions extends SecureContextOptions {
  readonly ca: string[] | undefined;
  readonly rejectUnauthorized: boolean;
}

/** What the settings ask of TLS, in Node's terms. Throws if a file that they name cannot be used. */
export function tlsOptionsOf(settings: Settings): TlsOptions {
  const caFile = settings.get('DOWNLOAD_CA_FILE') ?? null;
  const ciphers = settings.get('DOWNLOADER_CLIENT_TLS_CIPHERS') ?? undefined;
  const minVersion = settings.get('DOWNLOAD_TLS_MIN_VERSION');
  const allowsOldTls = minVersion === 'TLSv1.0' || minVersion === 'TLSv1.1';
  return {
    ...clientIdentity(settings),
    ca: caFile === null ? undefined : [...defaultAuthorities(), readCertificates('DOWNLOAD_CA_FILE', caFile)],
    rejectUnauthorized: settings.get('DOWNLOAD_VERIFY_CERTIFICATES') ?? true,
    // Unless the user has set a version, Node's default applies, which Node's own flags can change.
    minVersion: settings.getPriority('DOWNLOAD_TLS_MIN_VERSION') === 'default' ? undefined : NODE_VERSIONS[minVersion],
    // At any higher security level, OpenSSL 3 refuses the signatures that the old versions are made of.
    ciphers: allowsOldTls ? `${ciphers ?? DEFAULT_CIPHERS}:@SECLEVEL=0` : ciphers,
    // Browsers talk to servers that lack secure renegotiation; OpenSSL 3 refuses unless told.
    secureOptions: constants.SSL_OP_LEGACY_SERVER_CONNECT,
  };
}

/** The authorities that Node trusts by default. Passing any `ca` makes Node drop these, so they must be passed too. */
export function defaultAuthorities(): readonly string[] {
  const extra = process.env.NODE_EXTRA_CA_CERTS;
  try {
    return extra ? [...rootCertificates, readFileSync(extra, 'utf8')] : rootCertificates;
  } catch {
    // Node has warned of that file already.
    return rootCertificates;
  }
}

function clientIdentity(settings: Settings): { cert?: string; key?: string } {
  const certFile = settings.get('DOWNLOAD_CLIENT_CERT') ?? null;
  const keyFile = settings.get('DOWNLOAD_CLIENT_KEY') ?? null;
  if (certFile === null) {
    if (keyFile !== null) throw new SettingsError('DOWNLOAD_CLIENT_KEY needs its certificate in DOWNLOAD_CLIENT_CERT.');
    return {};
  }

  const cert = readCertificates('DOWNLOAD_CLIENT_CERT', certFile);
  const key = readPem('DOWNLOAD_CLIENT_KEY', keyFile ?? certFile, 'a PEM private key', (pem) => {
    if (!pem.includes('PRIVATE KEY-----')) throw new Error('it holds no key');
    if (/ENCRYPTED( PRIVATE|\s+DEK-Info)/.test(pem)) {
      throw new Error('it has a passphrase. Remove that with openssl pkey');
    }
    if (!new X509Certificate(cert).checkPrivateKey(createPrivateKey(pem))) {
      throw new Error('it is the key of another certificate than DOWNLOAD_CLIENT_CERT');
    }
  });
  return { cert, key };
}

function readCertificates(name: string, path: string): string {
  // The first certificate is parsed as a check, because Node would silently accept a file that holds none.
  return readPem(name, path, 'PEM certificates', (pem) => new X509Certificate(pem));
}

function readPem(name: string, path: string, contents: string, check: (pem: string) => unknown): string {
  try {
    const pem = readFileSync(path, 'utf8');
    check(pem);
    return pem;
  } catch (cause) {
    const message = `${name} must be a file of ${contents}, and ${path} cannot be used: ${toError(cause).message}`;
    throw new SettingsError(message, { cause });
  }
}
