import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import { FormRequest, type Response } from '@dragline/core';
import { serve } from './http-server.js';

export interface LoginSiteOptions {
  pages?: number;
  /** How many pages one login may read. */
  expiresAfter?: number;
  /** Whether `/list` needs no login. */
  hasPublicList?: boolean;
  /** Whether each page links to the next, and the list to the first alone. */
  isChain?: boolean;
  /** Answers in the site's place if it gives `true`. */
  interfere?(request: IncomingMessage, response: ServerResponse): unknown;
}

/** A shop with a login form, a CSRF token that is good once, and sessions that expire. Its pages are compressed. */
export async function serveLoginSite(options: LoginSiteOptions = {}) {
  const { pages = 60, expiresAfter = Infinity, hasPublicList, isChain, interfere } = options;
  const tokens = new Map<string, string>();
  const state = {
    password: 'secret',
    /** Each password that was posted with a good token. */
    attempts: [] as string[],
    /** How many pages each valid session cookie has read. */
    sessions: new Map<string, number>(),
  };

  const server = await serve((request, response) => {
    if (interfere?.(request, response) === true) return;
    const { pathname } = new URL(request.url ?? '', 'http://site');
    const cookie = /\bsid=([\w-]+)/.exec(request.headers.cookie ?? '')?.[1] ?? '';
    const setCookie = (value: string) => response.setHeader('Set-Cookie', `sid=${value}; Path=/; HttpOnly`);
    const redirect = (Location: string) => response.writeHead(302, { Location }).end();
    const send = (html: string) =>
      response.writeHead(200, { 'Content-Type': 'text/html', 'Content-Encoding': 'gzip' }).end(gzipSync(html));

    if (pathname === '/favicon.ico') return response.writeHead(404).end();
    if (pathname === '/login') {
      const posted = new URLSearchParams(server.requests.at(-1)?.body.toString());
      const hasToken = request.method === 'POST' && tokens.get(cookie) === posted.get('csrf') && tokens.delete(cookie);
      if (hasToken) state.attempts.push(posted.get('password') ?? '');
      const id = randomUUID();
      setCookie(id);
      if (hasToken && posted.get('password') === state.password) {
        state.sessions.set(id, 0);
        return redirect('/account');
      }
      tokens.set(id, randomUUID());
      const fields = `<input type=hidden name=csrf value=${tokens.get(id)}><input type=password name=password>`;
      return send(`<form method=post action=/login>${fields}<button>Sign in</button></form>`);
    }

    const read = state.sessions.get(cookie) ?? Infinity;
    if (read >= expiresAfter && !(hasPublicList && pathname === '/list')) {
      setCookie('anonymous');
      return redirect('/login');
    }
    const link = (page: number) => (page < pages ? `<a href="/item/${page}">Item</a>` : '');
    if (pathname === '/list') return send(Array.from({ length: isChain ? 1 : pages }, (_, n) => link(n)).join(''));
    const page = /^\/item\/(\d+)$/.exec(pathname)?.[1];
    if (page === undefined) return send('<p class=account>Welcome');
    state.sessions.set(cookie, read + 1);
    return send(`<h1>${page}</h1>${isChain ? link(Number(page) + 1) : ''}`);
  });
  return Object.assign(state, server);
}

/** The members of a spider for that site. Its login does not look at the answer, so only the check can tell. */
export function loginSpider(url: string, password = 'secret') {
  return {
    startUrls: [`${url}/list`],
    async signIn(session: { download(target: FormRequest | string): Promise<Response> }) {
      const form = await session.download(`${url}/login`);
      return session.download(FormRequest.fromResponse(form, { formdata: { password } }));
    },
    isSignedIn: (response: Response) => response.status !== 302,
    *parse(response: Response) {
      if (!response.url.endsWith('/list')) yield { page: Number(response.css('h1::text').get()) };
      yield* response.followAll(response.css('a'));
    },
  };
}
