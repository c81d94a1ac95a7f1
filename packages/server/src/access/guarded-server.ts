import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { toError } from '@dragline/core';

/** An answer other than success, with a message for the client. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** A request, its parsed URL, and the response to write to. */
export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly url: URL;
}

export interface GuardedServerOptions {
  /** Host names that may be asked for, besides `localhost` and IP addresses. */
  readonly allowedHosts: readonly string[];
  /** What the user can set to allow another. */
  readonly hostsOption: string;
  /** Answers a request that has passed the host and origin checks. It must check the password itself. */
  answer(exchange: Exchange): Promise<void>;
  /** Called for what `answer` throws, except a {@link Refusal}. */
  onError(error: Error): void;
}

const HEADERS = new Map([
  ['Cache-Control', 'no-store'],
  ['Content-Security-Policy', "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"],
  ['Cross-Origin-Opener-Policy', 'same-origin'],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['X-Content-Type-Options', 'nosniff'],
]);

/** An HTTP server that a page of another site can neither read from nor send anything to. */
export function createGuardedServer(options: GuardedServerOptions): Server {
  return createServer(async (request, response) => {
    response.setHeaders(HEADERS);
    try {
      const url = checkHost(request, options);
      checkOrigin(request);
      await options.answer({ request, response, url });
    } catch (thrown) {
      const error = toError(thrown);
      const hasClientLeft = request.socket.destroyed;
      if (!(error instanceof Refusal) && !hasClientLeft) options.onError(error);
      if (response.headersSent) {
        response.destroy();
        return;
      }
      const { status, message } = error instanceof Refusal ? error : new Refusal(500, "Failed: see the server's log.");
      sendJson(response, { status: 'error', message }, status);
    }
  });
}

/** With DNS rebinding a foreign page reaches this port as its own origin. Only `Host` still names that page's site. */
function checkHost({ headers, url }: IncomingMessage, { allowedHosts, hostsOption }: GuardedServerOptions): URL {
  const isWellFormed = /^[\w.:[\]-]+$/.test(headers.host ?? '') && url?.startsWith('/');
  const parsed = isWellFormed ? URL.parse(`http://${headers.host}${url}`) : null;
  if (parsed === null) throw new Refusal(400, 'The request needs a path and a Host header.');
  const name = parsed.hostname.replace(/^\[|\]$/g, '');
  if (isIP(name) || name === 'localhost' || allowedHosts.some((host) => host.toLowerCase() === name)) return parsed;
  throw new Refusal(403, `This server does not answer to the name ${name}. Allow it with ${hostsOption}.`);
}

/** Browsers add these headers, and a page cannot forge them. Other clients send neither. */
function checkOrigin({ headers, method }: IncomingMessage): void {
  const isOwnOrigin = headers.origin === undefined || URL.parse(headers.origin)?.host === headers.host;
  const isOwnSite = [undefined, 'same-origin', 'none'].includes(headers['sec-fetch-site'] as string | undefined);
  // Following a link is safe: it opens a document of our origin, which the page that held the link cannot read.
  const isLink = method === 'GET' && headers['sec-fetch-dest'] === 'document';
  if (!isOwnOrigin || !(isOwnSite || isLink)) throw new Refusal(403, 'Requests from pages of other sites are refused.');
}

/** Refuses a request unless it has one of these methods. */
export function requireMethod({ request, response, url }: Exchange, ...methods: string[]): void {
  if (methods.includes(request.method ?? '')) return;
  response.setHeader('Allow', methods.join(', '));
  throw new Refusal(405, `${url.pathname} takes ${methods.join(' or ')}.`);
}

/** The fields of a request's query and then of its form, in either encoding. */
export async function readFields({ request, url }: Exchange, maxBytes: number): Promise<FormData> {
  const tooLarge = new Refusal(413, `The request is larger than the limit of ${maxBytes / 1024 / 1024} MiB.`);
  if (Number(request.headers['content-length']) > maxBytes) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge;
    chunks.push(chunk);
  }

  const fields = new FormData();
  for (const [name, value] of url.searchParams) fields.append(name, value);
  if (size === 0) return fields;
  const headers = { 'Content-Type': request.headers['content-type'] ?? 'application/x-www-form-urlencoded' };
  const form = await new Response(Buffer.concat(chunks), { headers }).formData().catch(() => {
    throw new Refusal(400, 'The body must be a form, as curl sends with -d or -F.');
  });
  for (const [name, value] of form) fields.append(name, value);
  return fields;
}

/** Ends a response with a value as JSON. */
export function sendJson(response: ServerResponse, value: unknown, status = 200): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(`${JSON.stringify(value)}\n`);
}
