import { type Crawler, DraglineError, Headers, Request } from '@dragline/core';
import { CookieJars } from '../cookies/cookie-jars.js';
import { ProxyList } from '../proxy/proxy-list.js';
import { isSessionJar, Login } from './login.js';
import { SessionPool } from './pool.js';
import { SignInPages } from './sign-in-pages.js';

interface SavedSession {
  id: number;
  requests: number;
  /** Its index in the list, and the URL that was at that index, without credentials. */
  proxy?: { index: number; url: string };
  /** The cookies themselves are saved with the other jars. */
  login?: { jar: string; headers: Record<string, string[]> };
}

/** A crawl's sessions, as a job stores them. */
export interface SavedSessions {
  version: 1;
  sessions: SavedSession[];
  signInPages: string[];
  controlPage?: string;
}

/** The state of the crawl's sessions, for a job's checkpoint. */
export function saveSessions(crawler: Crawler): SavedSessions {
  const { slots, health } = SessionPool.of(crawler);
  const proxies = ProxyList.of(crawler);
  const sessions = slots.map(({ id, requests, proxy, login }) => ({
    id,
    requests,
    ...(proxy !== undefined && { proxy: { index: proxy, url: proxies.at(proxy)?.url ?? '' } }),
    ...(login && !login.isRefused && { login: { jar: login.jar, headers: login.headers.toJSON() } }),
  }));
  const controlPage = health.controlPage?.url;
  return { version: 1, sessions, signInPages: SignInPages.of(crawler).toJSON(), ...(controlPage && { controlPage }) };
}

/** Restores what {@link saveSessions} returned. The cookie jars must have been restored first. */
export function restoreSessions(crawler: Crawler, saved: SavedSessions): void {
  if (saved.version !== 1) {
    throw new DraglineError('UNKNOWN_FORMAT', "This job's sessions were saved by a later version of Dragline.");
  }
  const pool = SessionPool.of(crawler);
  const proxies = ProxyList.of(crawler);
  for (const url of saved.signInPages) SignInPages.of(crawler).add(url);
  if (saved.controlPage) pool.health.controlPage = new Request(saved.controlPage);
  if (pool.runner) pool.runner.hasReachedSite = saved.controlPage !== undefined;

  // In a pool of another size, the ids would stand for other slots.
  const sessions = saved.sessions.length === pool.slots.length ? saved.sessions : [];
  // With no check, nothing would show that a login has expired since the last run.
  const keepsLogins = pool.hooks.check !== undefined || pool.hooks.logIn === undefined;
  sessions.forEach(({ id, requests, proxy, login }, index) => {
    const slot = Object.assign(pool.slots[index], { id, requests });
    const hasSameRoute = proxy ? proxies.at(proxy.index)?.url === proxy.url : proxies.length === 0;
    if (!hasSameRoute) return;
    slot.proxy = proxy?.index;
    if (login === undefined || !keepsLogins) return;
    const restored = new Login(id, slot.proxy, login.jar, new Headers(login.headers));
    // It counts as proven, so that having expired between runs is not counted as a failure.
    restored.isProven = true;
    pool.adopt(slot, restored);
  });

  // Delete the jars of the logins that were not restored.
  const jars = CookieJars.of(crawler);
  for (const name of Object.keys(jars.toJSON().jars)) {
    if (isSessionJar(name) && !pool.find(name)) jars.delete(name);
  }
}
