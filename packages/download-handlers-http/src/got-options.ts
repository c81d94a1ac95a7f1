import { type Crawler, DownloadError, type Request, setting, toError } from '@dragline/core';
import type { Agents, Hooks } from 'got';

/** The options of got that Dragline passes on. */
export interface GotOptions {
  hooks?: Partial<Hooks>;
  /** Opens the connections for its scheme, in place of Dragline's pool. */
  agent?: Pick<Agents, 'http' | 'https'>;
}

/** got runs these only for work that is the middlewares' here. */
const IDLE_HOOKS = ['afterResponse', 'beforeCache', 'beforeRedirect', 'beforeRetry'];
const HOOKS = ['init', 'beforeRequest', 'beforeError', ...IDLE_HOOKS];

const hookList = setting.custom<unknown>([], (value) => {
  if (Array.isArray(value) && value.every((hook) => typeof hook === 'function')) return value;
  throw new Error('must be a list of functions');
});
const agent = setting.custom<unknown>(undefined, (value) => {
  if (typeof value === 'object' && value !== null && 'addRequest' in value) return value;
  throw new Error('must be an Agent of node:http or node:https');
});
const shape = setting.shape({
  hooks: setting.shape(Object.fromEntries(HOOKS.map((name) => [name, hookList]))),
  agent: setting.shape({ http: agent, https: agent }),
});

export const gotOptionsSetting = setting.custom<GotOptions>({}, (value) => shape.parse(value) as GotOptions);

const warnedCrawlers = new WeakSet<Crawler>();

/** `GOT_OPTIONS` and `meta.got` together, unless they hold no hook and no agent. */
export function gotOptionsOf({ meta }: Request, crawler: Crawler): GotOptions | undefined {
  const common = crawler.settings.get('GOT_OPTIONS');
  if (!meta.got && !common.hooks && !common.agent) return undefined;

  const own = parseMeta(meta.got ?? {});
  const agent = { ...common.agent, ...own.agent };
  const hooks: Record<string, unknown[]> = {};
  for (const [name, list] of [common, own].flatMap((options) => Object.entries(options.hooks ?? {}))) {
    if (list.length > 0) hooks[name] = [...(hooks[name] ?? []), ...list];
  }

  const idle = IDLE_HOOKS.filter((name) => name in hooks);
  if (idle.length > 0 && !warnedCrawlers.has(crawler)) {
    warnedCrawlers.add(crawler);
    crawler.logger.warning(
      `got only moves bytes here, so these hooks never run: ${idle.join(', ')}. Use a downloader middleware instead.`,
    );
  }
  return Object.keys({ ...hooks, ...agent }).length > 0 ? { hooks, agent } : undefined;
}

function parseMeta(value: unknown): GotOptions {
  try {
    return gotOptionsSetting.parse(value);
  } catch (error) {
    throw new DownloadError('BAD_REQUEST', `its meta.got ${toError(error).message}`);
  }
}
