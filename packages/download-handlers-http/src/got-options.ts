import { type Crawler, DownloadError, type Request, setting, toError } from '@dragline/core';
import type { Agents, Hooks } from 'got';

/** The options of got that Dragline passes on. */
export interface GotOptions {
  hooks?: Partial<Hooks>;
  /** Opens the connections for its scheme, in place of Dragline's pool. */
  agent?: Pick<Agents, 'http' | 'https'>;
}

/** got never runs these hooks here, because Dragline's middlewares do the work that they belong to. */
const UNUSED_HOOKS = ['afterResponse', 'beforeCache', 'beforeRedirect', 'beforeRetry'];
const HOOKS = ['init', 'beforeRequest', 'beforeError', ...UNUSED_HOOKS];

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

/** Merges `GOT_OPTIONS` with `meta.got`. Returns `undefined` if together they hold no hook and no agent. */
export function gotOptionsOf({ meta }: Request, crawler: Crawler): GotOptions | undefined {
  // The setting is missing if the handler was registered without its plugin.
  const common = crawler.settings.get('GOT_OPTIONS') ?? gotOptionsSetting.default;
  if (!meta.got && !common.hooks && !common.agent) return undefined;

  const own = parseMeta(meta.got ?? {});
  const agent = { ...common.agent, ...own.agent };
  const hooks: Record<string, unknown[]> = {};
  for (const [name, list] of [common, own].flatMap((options) => Object.entries(options.hooks ?? {}))) {
    if (list.length > 0) hooks[name] = [...(hooks[name] ?? []), ...list];
  }

  warnOfUnusedHooks(hooks, crawler);
  const isEmpty = Object.keys(hooks).length === 0 && Object.keys(agent).length === 0;
  return isEmpty ? undefined : { hooks, agent };
}

function warnOfUnusedHooks(hooks: object, crawler: Crawler): void {
  const unused = UNUSED_HOOKS.filter((name) => name in hooks);
  if (unused.length === 0 || warnedCrawlers.has(crawler)) return;
  warnedCrawlers.add(crawler);
  crawler.logger.warning(
    `got only moves bytes here, so these hooks never run: ${unused.join(', ')}. Use a downloader middleware instead.`,
  );
}

function parseMeta(value: unknown): GotOptions {
  try {
    return gotOptionsSetting.parse(value);
  } catch (error) {
    throw new DownloadError('BAD_REQUEST', `its meta.got ${toError(error).message}`);
  }
}
