import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import {
  createSecureServer,
  type Http2ServerRequest,
  type Http2ServerResponse,
  type SecureServerOptions,
} from 'node:http2';
import { isIP } from 'node:net';
import { join } from 'node:path';
import { listen } from './http-server.js';
import { tempDir } from './temp-dir.js';

/** A server's certificate and key, and the authority that signed it: each as PEM text and as a file. */
export interface TestCertificate {
  readonly cert: string;
  readonly key: string;
  readonly ca: string;
  readonly certFile: string;
  readonly keyFile: string;
  readonly caFile: string;
}

/** A certificate and its key. */
export type Issued = Omit<TestCertificate, 'ca' | 'caFile'>;

export interface IssueOptions {
  /** With none, the certificate signs itself. */
  issuer?: Issued;
  /** The hosts that it is for. With none, it is an authority's. */
  names?: string[];
  /** Where it says that its issuer's certificate can be fetched. */
  issuerUrls?: string[];
}

const NEW_CERTIFICATE = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2'.split(' ');

/** Has `openssl` make a certificate. Its files are removed after the test. */
export function issueCertificate(commonName: string, { issuer, names, issuerUrls }: IssueOptions = {}): Issued {
  const dir = tempDir();
  // Servers that drop their privileges must still reach the files.
  chmodSync(dir, 0o755);
  const [certFile, keyFile] = [join(dir, 'cert.pem'), join(dir, 'cert.key')];
  const args = [...NEW_CERTIFICATE, '-subj', `/CN=${commonName}`, '-keyout', keyFile, '-out', certFile];
  if (issuer) args.push('-CA', issuer.certFile, '-CAkey', issuer.keyFile);
  if (names) {
    const altNames = names.map((name) => `${isIP(name) ? 'IP' : 'DNS'}:${name}`).join(',');
    args.push('-addext', `subjectAltName=${altNames}`, '-addext', 'basicConstraints=CA:FALSE');
  }
  if (issuerUrls) args.push('-addext', `authorityInfoAccess=${issuerUrls.map((url) => `caIssuers;URI:${url}`)}`);
  execFileSync('openssl', args, { stdio: 'pipe' });
  return { cert: readFileSync(certFile, 'utf8'), key: readFileSync(keyFile, 'utf8'), certFile, keyFile };
}

/** Makes a new authority, and a certificate from it for `names`. */
export function createCertificate(names = ['localhost', '127.0.0.1', '127.0.0.2']): TestCertificate {
  const issuer = issueCertificate('Test authority');
  return { ...issueCertificate('Test server', { issuer, names }), ca: issuer.cert, caFile: issuer.certFile };
}

/** Starts an `https:` server on loopback that speaks HTTP/1.1 and HTTP/2. It is closed after the test. */
export async function serveTls(
  { cert, key }: Pick<Issued, 'cert' | 'key'>,
  answer: (request: Http2ServerRequest, response: Http2ServerResponse) => void,
  options: SecureServerOptions = {},
) {
  const server = createSecureServer({ cert, key, allowHTTP1: true, ...options }, answer);
  const listening = await listen(server);
  return { ...listening, url: listening.url.replace('http', 'https'), server };
}
