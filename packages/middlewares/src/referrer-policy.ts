type Disclosure = 'url' | 'origin' | undefined;

/** What each policy discloses in three cases: to the same origin, to another origin, and from `https:` to `http:`. */
const POLICIES = {
  'scrapy-default': ['url', 'url', undefined],
  'no-referrer': [undefined, undefined, undefined],
  'no-referrer-when-downgrade': ['url', 'url', undefined],
  'same-origin': ['url', undefined, undefined],
  origin: ['origin', 'origin', 'origin'],
  'strict-origin': ['origin', 'origin', undefined],
  'origin-when-cross-origin': ['url', 'origin', 'origin'],
  'strict-origin-when-cross-origin': ['url', 'origin', undefined],
  'unsafe-url': ['url', 'url', 'url'],
} satisfies Record<string, [Disclosure, Disclosure, Disclosure]>;

/** How much a `Referer` header discloses. */
export type ReferrerPolicy = keyof typeof POLICIES;

export const REFERRER_POLICIES = Object.keys(POLICIES) as ReferrerPolicy[];

/** Browsers send only the origin of a longer URL. */
const MAX_LENGTH = 4096;

/** A page's URL in the two forms that may be sent. */
export interface Referrer {
  readonly url: string;
  readonly origin: string;
}

/**
 * Returns `undefined` for anything but a web page, because a path on disk or on an FTP server must not be disclosed.
 */
export function toReferrer(href: string): Referrer | undefined {
  const url = URL.parse(href);
  if (url?.protocol !== 'https:' && url?.protocol !== 'http:') return undefined;
  const origin = `${url.origin}/`;
  const whole = url.origin + url.pathname + url.search;
  return { url: whole.length > MAX_LENGTH ? origin : whole, origin };
}

/** The last policy that we know in a `Referrer-Policy` header; those before it are fallbacks. */
export function parseReferrerPolicy(values: readonly string[]): ReferrerPolicy | undefined {
  return values
    .flatMap((value) => value.toLowerCase().split(','))
    .map((token) => token.trim())
    .findLast((token): token is ReferrerPolicy => Object.hasOwn(POLICIES, token));
}

/** The `Referer` for a request to `target`. A policy that is not known discloses nothing. */
export function refererFor(referrer: Referrer, target: string, policy: ReferrerPolicy): string | undefined {
  const disclosure = disclosureFor(referrer, target, policy);
  return disclosure && referrer[disclosure];
}

function disclosureFor({ origin }: Referrer, target: string, policy: ReferrerPolicy): Disclosure {
  if (!Object.hasOwn(POLICIES, policy)) return undefined;
  const [sameOrigin, crossOrigin, downgrade] = POLICIES[policy];
  if (target.startsWith(origin)) return sameOrigin;
  const isDowngrade = origin.startsWith('https:') && target.startsWith('http:');
  return isDowngrade ? downgrade : crossOrigin;
}
