import { canonicalizeUrl, type Request, type RequestMeta, type Response } from '@dragline/core';
import { RequestGivenUp } from '@dragline/core/internal';
import { CrawlerComponent } from '../component.js';
import { LinkSchemes } from '../link-schemes.js';
import { parseReferrerPolicy, refererFor, toReferrer } from '../referrer-policy.js';
import { repeat } from '../repeat.js';
import { SignInPages } from '../sessions/sign-in-pages.js';

const BODY_HEADERS = ['Content-Type', 'Content-Length', 'Content-Encoding', 'Content-Language', 'Content-Location'];
const ORIGIN_HEADERS = ['Authorization', 'Cookie', 'Host'];

interface Hop {
  readonly url: URL;
  readonly reason: number | string;
  readonly becomesGet: boolean;
}

/**
 * The part that `Location` headers and meta refreshes share: building the next request, without leaking credentials.
 */
export abstract class BaseRedirectMiddleware extends CrawlerComponent {
  readonly #schemes = new LinkSchemes(this.crawler);
  readonly #signInPages = SignInPages.of(this.crawler);

  /** Returns the request for the next hop, or the response itself if the hop's scheme is not allowed. */
  protected redirect(request: Request, response: Response, { url, reason, becomesGet }: Hop): Request | Response {
    if (!this.#schemes.allowsRedirect(request.url, url.protocol.slice(0, -1))) return response;

    const { settings, logger } = this.crawler;
    const { dont_filter_once: wasRepeated, ...meta } = request.meta;
    const times = (meta.redirect_times ?? 0) + 1;
    if (times > settings.get('REDIRECT_MAX_TIMES')) {
      throw new RequestGivenUp(`it was redirected more than ${times - 1} times`, { code: 'TOO_MANY_REDIRECTS' });
    }

    const from = new URL(request.url);
    const isSameOrigin = url.origin === from.origin;
    if (isSameOrigin && !url.username && !url.password) {
      url.username = from.username;
      url.password = from.password;
    }
    const chain = [...(meta.redirect_urls ?? []), request.url];
    // The page that answers a form shows the form's result, so it is not a duplicate of an earlier visit to its URL.
    // Further hops inherit `dontFilter`.
    const answersSubmission = becomesGet && request.method !== 'GET';
    const next = request.replace({
      url,
      ...(becomesGet && { method: 'GET', body: undefined }),
      // The request's cookies are in the jar by now, bound to their host.
      cookies: undefined,
      dontFilter: answersSubmission || (request.dontFilter && !wasRepeated),
      priority: request.priority + settings.get('REDIRECT_PRIORITY_ADJUST'),
      meta: {
        ...meta,
        ...(answersSubmission && this.#formAnswerMeta(request, response)),
        redirect_times: times,
        redirect_urls: chain,
        redirect_reasons: [...(meta.redirect_reasons ?? []), reason],
      },
    });
    if (becomesGet) {
      for (const name of BODY_HEADERS) next.headers.delete(name);
    }
    if (!isSameOrigin) {
      // They are set to null rather than deleted, or DEFAULT_REQUEST_HEADERS would put them back.
      for (const name of ORIGIN_HEADERS) next.headers.set(name, null);
    }
    if (settings.get('REFERER_ENABLED')) this.#limitReferer(next, response);
    logger.debug(`Redirecting (${reason}) to ${next} from ${request}`);

    // A site may set a cookie and redirect back to an earlier URL. That must not be dropped as a duplicate.
    const target = canonicalizeUrl(next.url);
    const returnsToEarlierUrl = chain.some((earlier) => canonicalizeUrl(earlier) === target);
    return returnsToEarlierUrl || this.#signInPages.has(next.url) ? repeat(next) : next;
  }

  /**
   * The meta that makes the cache store a form's answer apart from other visits to its URL. The stored answer is
   * replayed only if the form's own response came from the cache too.
   */
  #formAnswerMeta(form: Request, response: Response): RequestMeta {
    const answer_to = this.crawler.requestFingerprinter.fingerprint(form);
    return response.flags.includes('cached') ? { answer_to } : { answer_to, is_rerun: true };
  }

  #limitReferer({ url, headers, meta }: Request, response: Response): void {
    const declared = parseReferrerPolicy(response.headers.getAll('Referrer-Policy'));
    if (declared) meta.referrer_policy = declared;
    const referrer = toReferrer(headers.get('Referer') ?? '');
    if (referrer === undefined) return;
    const policy = meta.referrer_policy ?? this.crawler.settings.get('REFERRER_POLICY');
    headers.set('Referer', refererFor(referrer, url, policy) ?? null);
  }
}
