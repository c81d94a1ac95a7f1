import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { DetailedPeerCertificate } from 'node:tls';
import { DownloadError, redactUrls } from '@dragline/core';
import { REDIRECT_STATUSES, RecentMap } from '@dragline/core/internal';
import { Dial } from '../connections/dial.js';
import { proxyHeaders, type Route } from '../connections/route.js';
import { toDownloadError } from '../errors.js';

/** The URLs come from a certificate that is not yet trusted, so every aspect of fetching them is limited. */
const MAX_FETCHES = 5;
const MAX_REDIRECTS = 3;
const MAX_BYTES = 64 * 1024;
const TIMEOUT_MS = 15_000;
const MAX_REMEMBERED_URLS = 256;

/** Browsers fetch only `http:` addresses, since `https:` could need an issuer of its own. */
const ISSUER_URLS = /(?<=^CA Issuers - URI:)http:\/\/\S+/gim;
const PEM_CERTIFICATES = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;
/** A DER sequence whose length takes two bytes. */
const LONG_SEQUENCE = Buffer.from([0x30, 0x82]);
const LONG_SEQUENCE_HEAD_BYTES = 4;

/** Fetches the certificates that a server leaves out, from the Authority Information Access addresses (RFC 5280). */
export class IssuerFinder {
  readonly #roots: X509Certificate[];
  readonly #connect: (dial: Dial) => Promise<Socket>;
  readonly #fetched = new RecentMap<string, Promise<X509Certificate[]>>(MAX_REMEMBERED_URLS);

  constructor(authorities: readonly string[], connect: (dial: Dial) => Promise<Socket>) {
    this.#roots = authorities.flatMap(readPem);
    this.#connect = connect;
  }

  /**
   * Returns the certificates that link the ones a server `sent` to a trusted root, or an empty list. Each is signed by
   * the next, and the last by the root, so no certificate becomes trusted just by being fetched. They are fetched
   * through the same proxy, and from the same local address, as `route`.
   */
  async find(sent: DetailedPeerCertificate, route: Route): Promise<X509Certificate[]> {
    let last = sent;
    while (last.issuerCertificate && last.issuerCertificate !== last) last = last.issuerCertificate;

    const chain = [new X509Certificate(last.raw)];
    const candidates: X509Certificate[] = [];
    const tried = new Set<string>();
    let failure: DownloadError | undefined;
    // Each turn extends the chain with a certificate at hand, or else fetches more. Both are limited.
    for (;;) {
      const top = chain[chain.length - 1];
      if (this.#roots.some((root) => hasSigned(root, top))) return chain.slice(1);

      const issuer = candidates.find((candidate) => !chain.includes(candidate) && hasSigned(candidate, top));
      const url = top.infoAccess?.match(ISSUER_URLS)?.find((address) => !tried.has(address));
      if (issuer) {
        chain.push(issuer);
      } else if (url !== undefined && tried.size < MAX_FETCHES) {
        tried.add(url);
        try {
          candidates.push(...(await this.#certificatesAt(url, route)));
        } catch (error) {
          failure = fetchFailure(url, error);
        }
      } else if (failure) {
        throw failure;
      } else {
        return [];
      }
    }
  }

  /** Fetches each URL once, unless the fetch fails. */
  #certificatesAt(url: string, route: Route): Promise<X509Certificate[]> {
    let certificates = this.#fetched.get(url);
    if (certificates === undefined) {
      certificates = this.#download(new URL(url), route).then(readCertificates);
      certificates.catch(() => this.#fetched.delete(url));
      this.#fetched.set(url, certificates);
    }
    return certificates;
  }

  async #download(url: URL, siteRoute: Route, redirects = 0): Promise<Buffer> {
    const route = siteRoute.to(url);
    const dial = new Dial(route);
    let socket: Socket | undefined;
    let timedOut = false;
    const timer = setTimeout(() => {
      timedOut = true;
      dial.cancel();
      socket?.destroy();
    }, TIMEOUT_MS);

    let redirectUrl: URL | null;
    try {
      socket = await this.#connect(dial);
      const headers = ['Host', url.host, ...proxyHeaders(route.forwardingProxy)];
      const outgoing = get({ createConnection: () => socket, path: route.target, headers }).on('error', () => {});
      const [message]: IncomingMessage[] = await once(outgoing, 'response');
      const { statusCode = 0 } = message;
      if (statusCode === 200) return await readBody(message);

      const isRedirect = REDIRECT_STATUSES.has(statusCode);
      redirectUrl = isRedirect ? URL.parse(message.headers.location ?? '', url.href) : null;
      if (redirectUrl?.protocol !== 'http:' || redirects === MAX_REDIRECTS) {
        const retryable = statusCode >= 500 || statusCode === 429;
        throw new DownloadError('BAD_RESPONSE', `it answered with status ${statusCode}`, { retryable });
      }
    } catch (error) {
      throw timedOut ? new DownloadError('TIMEOUT', `it took longer than ${TIMEOUT_MS / 1000} s`) : error;
    } finally {
      clearTimeout(timer);
      socket?.destroy();
    }
    return this.#download(redirectUrl, siteRoute, redirects + 1);
  }
}

function hasSigned(issuer: X509Certificate, certificate: X509Certificate): boolean {
  return certificate.checkIssued(issuer) && issuer.ca && certificate.verify(issuer.publicKey);
}

async function readBody(message: IncomingMessage): Promise<Buffer> {
  let body = Buffer.alloc(0);
  for await (const piece of message) {
    body = Buffer.concat([body, piece]);
    if (body.length > MAX_BYTES) throw new DownloadError('RESPONSE_TOO_LARGE', `it is over ${MAX_BYTES} bytes`);
  }
  return body;
}

/**
 * Authorities publish one certificate in DER or PEM, or several in a PKCS #7 bundle. A bundle holds each one in DER, so
 * scanning for DER sequences finds them without a PKCS #7 parser.
 */
function readCertificates(data: Buffer): X509Certificate[] {
  const found = readPem(data.toString('latin1'));
  for (let at = data.indexOf(LONG_SEQUENCE); at >= 0; at = data.indexOf(LONG_SEQUENCE, at + 1)) {
    if (at + LONG_SEQUENCE_HEAD_BYTES > data.length) break;
    const end = at + LONG_SEQUENCE_HEAD_BYTES + data.readUInt16BE(at + LONG_SEQUENCE.length);
    // A certificate is a sequence that begins with a sequence.
    const mayBeCertificate = end <= data.length && data[at + LONG_SEQUENCE_HEAD_BYTES] === LONG_SEQUENCE[0];
    if (mayBeCertificate) found.push(...parse(data.subarray(at, end)));
  }
  if (found.length === 0) throw new DownloadError('BAD_RESPONSE', 'it holds no certificate', { retryable: false });
  return found;
}

function readPem(text: string): X509Certificate[] {
  return (text.match(PEM_CERTIFICATES) ?? []).flatMap(parse);
}

/** Returns a list of the one certificate, or an empty list if the data is not a certificate. */
function parse(certificate: string | Buffer): X509Certificate[] {
  try {
    return [new X509Certificate(certificate)];
  } catch {
    return [];
  }
}

function fetchFailure(url: string, thrown: unknown): DownloadError {
  const cause = toDownloadError(thrown);
  const message =
    `the server leaves out its intermediate certificate, which could not be fetched from ${redactUrls(url)}: ` +
    `${cause.message}. Add it and its root to DOWNLOAD_CA_FILE`;
  return new DownloadError('TLS_FAILED', message, { cause, retryable: cause.retryable });
}
