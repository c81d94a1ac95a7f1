import type { ReferrerPolicy } from './referrer-policy.js';

declare module '@dragline/core' {
  interface RequestMeta {
    /** Allows the request even if its host is not in `allowedDomains`. */
    allow_offsite?: boolean;
    /** Allows the request even if its scheme is not in `ALLOWED_LINK_SCHEMES`. */
    allow_any_scheme?: boolean;
    /** Sends the request even if robots.txt forbids it. */
    dont_obey_robotstxt?: boolean;
    /** @internal Set on the request for a site's robots.txt. */
    is_robotstxt?: boolean;
    /** Set from robots.txt: the `Crawl-delay` that applies, in seconds. */
    crawl_delay?: number;
    /** Turns off the following of redirects for this request. */
    dont_redirect?: boolean;
    /** Set on a redirected request: the number of redirects so far. */
    redirect_times?: number;
    /** Set on a redirected request: the URLs that it was redirected from, in order. */
    redirect_urls?: string[];
    /** Set on a redirected request: the status code of each redirect, or `meta refresh`. */
    redirect_reasons?: (number | string)[];
    /** Set on the redirect that follows a form submission: the fingerprint of the form's request. */
    answer_to?: string;
    /** Turns retries off for this request. */
    dont_retry?: boolean;
    /** Overrides `RETRY_TIMES`. */
    max_retry_times?: number;
    /** Overrides `RETRY_PRIORITY_ADJUST`. */
    priority_adjust?: number;
    /** Set on a retried request: the number of retries so far. */
    retry_times?: number;
    /** Set by Dragline: how many outages of its host the request has waited for. */
    outage_waits?: number;
    /** @internal Set where `dontFilter` was added only to repeat a request: the URL that it redirects to is still filtered. */
    dont_filter_once?: boolean;
    /** Set on the `_escaped_fragment_` form of a request. */
    ajax_crawlable?: boolean;
    /**
     * The key of the cookie jar to use, for several sessions in one crawl. Later requests do not inherit it, so pass it
     * on to each.
     */
    cookiejar?: string | number;
    /** Keeps the cookie jar out of this request: its cookies are not sent, and those of the response are not stored. */
    dont_merge_cookies?: boolean;
    /** Set with the `Cookie` header: the names of the cookies in it that the cookie jar manages. */
    jar_cookies?: string[];
    // It has any type, since a spider that has no sessions may use the key for data of its own.
    /**
     * The session to use: an id from a response's `meta.session`, or a name of your own. `false` sends the request
     * without a session.
     */
    session?: unknown;
    /** @internal Set on a step of a login: the cookie jar of that login. */
    session_login?: string;
    /** @internal Set with a session's headers: their names. */
    session_headers?: string[];
    /** @internal Set with a session: the index of its proxy in `ROTATING_PROXY_LIST`. */
    session_proxy?: number;
    /** @internal Set with `Proxy-Authorization`: the proxy that it is for. */
    auth_proxy?: string;
    /** @internal Set when `proxy` came from the environment, so that it is chosen anew after a redirect. */
    env_proxy?: string;
    /** @internal Set when `proxy` came from `ROTATING_PROXY_LIST`: its index in the list. */
    listed_proxy?: number;
    /** @internal Set when a listed proxy failed: how often the request has moved to another. */
    proxy_switches?: number;
    /** Bypasses the HTTP cache: the request is not answered from it, and the response is not stored. */
    dont_cache?: boolean;
    /** Overrides the spider's `handleHttpstatusList`. */
    handle_httpstatus_list?: readonly number[];
    /** Passes the response to the callback whatever its status code. */
    handle_httpstatus_all?: boolean;
    /** Set on every request: the number of links between it and a start request. */
    depth?: number;
    /** Overrides `REFERRER_POLICY` and the page's own policy. Dragline sets it when the page declares one. */
    referrer_policy?: ReferrerPolicy;
    /** @internal Set while a request is queued: the `Referer` that it gets as it enters the downloader. */
    pending_referer?: string;
  }
}
