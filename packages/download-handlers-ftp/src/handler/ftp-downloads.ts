import { readFileSync } from 'node:fs';
import { createSecureContext, rootCertificates } from 'node:tls';
import { type Crawler, type Request, Response, type Settings, SettingsError, toError } from '@dragline/core';
import { LoggedInResponse } from '@dragline/core/internal';
import { type FtpOptions, FtpPool } from '@dragline/ftp-client';
import { statusOf, toDownloadError } from './errors.js';
import { fetchFile } from './fetch-file.js';
import { fetchListing } from './fetch-listing.js';
import { type Target, targetOf } from './target.js';

/** One crawl's FTP sessions, and the choice between a file and a listing. */
export class FtpDownloads {
  readonly #crawler: Crawler;
  readonly #pool: FtpPool;
  #tlsOptions: FtpOptions['tlsOptions'];

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    const { settings } = crawler;
    const slots = Object.values(settings.get('DOWNLOAD_SLOTS')).map(({ concurrency = 0 }) => concurrency);
    const perHost = settings.get('CONCURRENT_REQUESTS_PER_IP') || settings.get('CONCURRENT_REQUESTS_PER_DOMAIN');
    this.#pool = new FtpPool({ maxSessions: Math.max(perHost, ...slots) });
  }

  async download(request: Request): Promise<Response> {
    const { settings } = this.#crawler;
    if (request.scheme === 'ftps') this.#tlsOptions ??= tlsOptionsFrom(settings);
    try {
      return await this.#fetch(targetOf(request, settings, this.#tlsOptions));
    } catch (error) {
      throw toDownloadError(error);
    }
  }

  close(): void {
    this.#pool.close();
  }

  async #fetch(target: Target): Promise<Response> {
    const { path, options } = target;
    let refusal: Response | undefined;
    if (!path.endsWith('/')) {
      try {
        return await this.#pool.use(options, (connection) => fetchFile(this.#crawler, connection, target));
      } catch (error) {
        refusal = toRefusal(error, target);
        if (refusal.status === 503) return refusal;
      }
    }
    // A path that is not a file may be a folder, written without its slash.
    return fetchListing(this.#crawler, this.#pool, target).catch((error) => {
      const folderRefusal = toRefusal(error, target);
      // A temporary refusal is retried, so it must be the one that is reported.
      if (folderRefusal.status === 503) return folderRefusal;
      return refusal ?? folderRefusal;
    });
  }
}

/** The response that stands for a server's refusal of a path. Any other error is rethrown. */
function toRefusal(error: unknown, { url, request, login }: Target): Response {
  const status = statusOf(error);
  if (status === undefined) throw error;
  return new LoggedInResponse(new Response(url, { status, body: toError(error).message, request }), login);
}

/** FTPS trusts what HTTPS does. The settings are the HTTP plugin's, which need not be installed. */
function tlsOptionsFrom(settings: Settings): FtpOptions['tlsOptions'] {
  const caFile = settings.get('DOWNLOAD_CA_FILE');
  try {
    const ca = caFile ? [...rootCertificates, readFileSync(String(caFile), 'utf8')] : undefined;
    // Every file has a TLS connection of its own, and building a context for each would cost more than the transfer.
    const secureContext = createSecureContext({ ca });
    return { secureContext, rejectUnauthorized: settings.getBool('DOWNLOAD_VERIFY_CERTIFICATES', true) };
  } catch (cause) {
    throw new SettingsError(`DOWNLOAD_CA_FILE cannot be used: ${toError(cause).message}`, { cause });
  }
}
