import { type Crawler, DraglineError, Request, type Response, SettingsError, suggestName } from '@dragline/core';
import { memberNames } from '@dragline/core/internal';
import type { Session } from './session.js';

/** The spider's methods that the session settings name. */
export interface SessionHooks {
  readonly logIn: ((session: Session) => Promise<void>) | undefined;
  readonly check: ((response: Response) => Promise<boolean>) | undefined;
}

/** Finds the spider's methods for `SESSION_LOGIN` and `SESSION_CHECK`. Throws if a setting names none. */
export function readHooks(crawler: Crawler): SessionHooks {
  const logIn = methodNamedBy('SESSION_LOGIN', crawler);
  const check = methodNamedBy('SESSION_CHECK', crawler);
  return {
    logIn: logIn && (async (session) => checkLoginResult(await logIn(session))),
    check: check && (async (response) => isPass(await check(response))),
  };
}

function methodNamedBy(setting: 'SESSION_LOGIN' | 'SESSION_CHECK', { settings, spider }: Crawler) {
  const name = settings.get(setting);
  if (name === null) return undefined;
  const method: unknown = Reflect.get(spider, name);
  if (typeof method === 'function') return (argument: unknown): unknown => method.call(spider, argument);
  const meant = suggestName(name, memberNames(spider));
  const hint = meant ? ` Did you mean ${meant}?` : '';
  throw new SettingsError(`${setting} names "${name}", which is not a method of the spider.${hint}`);
}

/** Catches a login that is written like a callback, which would send nothing and seem to succeed. */
function checkLoginResult(result: unknown): void {
  if (result === false) throw new DraglineError('LOGIN_REFUSED', 'the method returned false');
  const isGenerator = typeof result === 'object' && result !== null && 'next' in result && 'throw' in result;
  if (isGenerator || [result].flat().some((value) => value instanceof Request)) {
    throw new SettingsError('SESSION_LOGIN must await session.download(request), not return or yield requests.');
  }
}

/** A check may return a selector list, which is always truthy. It passes only if the list has matches. */
function isPass(answer: unknown): boolean {
  const isList = typeof answer === 'object' && answer !== null && 'length' in answer;
  return Boolean(isList ? answer.length : answer);
}
