import { readFile } from 'node:fs/promises';
import { type Crawler, DraglineError, type Settings, toError } from '@dragline/core';

/** A message for {@link MailSender}. */
export interface Mail {
  readonly to: string | readonly string[];
  readonly cc?: string | readonly string[];
  readonly subject: string;
  readonly body: string;
  /** The type of the body. The default is `text/plain`. */
  readonly mimetype?: 'text/plain' | 'text/html';
  readonly attachments?: readonly { filename: string; content: string | Buffer; mimetype?: string }[];
}

const TIMEOUT_MS = 30_000;

/** Sends mail through the SMTP server in the `MAIL_*` settings. */
export class MailSender {
  readonly #settings: Settings;

  static fromCrawler(crawler: Crawler): MailSender {
    return new this(crawler.settings);
  }

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Resolves once the server has taken the mail for every recipient, and else rejects with `MAIL_FAILED`. */
  async send(mail: Mail): Promise<void> {
    const { to, cc = [], subject, body, mimetype, attachments = [] } = mail;
    try {
      const transport = await this.#createTransport();
      const { rejected } = await transport.sendMail({
        from: this.#settings.get('MAIL_FROM'),
        to: [to].flat(),
        cc: [cc].flat(),
        subject,
        [mimetype === 'text/html' ? 'html' : 'text']: body,
        attachments: attachments.map(({ filename, content, mimetype }) => ({
          filename,
          content,
          contentType: mimetype,
        })),
      });
      if (rejected.length > 0) throw new Error(`The server refused ${rejected.join(', ')}; the others have it`);
    } catch (cause) {
      const server = `${this.#settings.get('MAIL_HOST')}:${this.#settings.get('MAIL_PORT')}`;
      const message = `Could not send the mail "${subject}" through ${server}: ${toError(cause).message}`;
      throw new DraglineError('MAIL_FAILED', message, { cause });
    }
  }

  async #createTransport() {
    const settings = this.#settings;
    const { createTransport } = await import('nodemailer');
    const user = settings.get('MAIL_USER');
    const caFile = settings.get('MAIL_CA_FILE');
    const secure = settings.get('MAIL_SSL');
    const requireTLS = settings.get('MAIL_TLS');
    return createTransport({
      host: settings.get('MAIL_HOST'),
      port: settings.get('MAIL_PORT'),
      secure,
      requireTLS,
      auth: user === null ? undefined : { user, pass: settings.get('MAIL_PASS') ?? '' },
      tls: {
        ca: caFile === null ? undefined : await readFile(caFile),
        // Local relays offer STARTTLS with self-signed certificates. Unless the user asked for TLS or has a login, such
        // a certificate is accepted, since the alternative would be plain text.
        rejectUnauthorized: secure || requireTLS || user !== null,
      },
      connectionTimeout: TIMEOUT_MS,
      socketTimeout: TIMEOUT_MS,
      // Scraped data that is passed as a body must not be able to name a file or URL to attach.
      disableFileAccess: true,
      disableUrlAccess: true,
    });
  }
}
