import { componentSetting, type SettingDefinition, setting, type ValuesOf } from '@dragline/core';
import type { WebResource } from './web/resources.js';

const portList = setting.list([], setting.integer(0, { max: 65_535 }));

/** A port, or the first and last of a range. */
function ports(first: number, last: number): SettingDefinition<number | readonly number[] | null> {
  return setting.optional(
    setting.custom<number | readonly number[]>(0, (given) => {
      const range = portList.parse(typeof given === 'number' ? [given] : given);
      if (range.length === 1 || (range.length === 2 && range[0] <= range[1])) return range;
      throw new Error(`must be a port, or a range such as [${first}, ${last}]`);
    }),
    [first, last],
  );
}

/** An empty host would make Node listen on every address. */
const host = setting.custom('127.0.0.1', (given) => {
  if (typeof given === 'string' && given !== '') return given;
  throw new Error('must be an address, such as 127.0.0.1');
});

export const serverSettings = {
  /** Whether a console into the running crawl listens for telnet. */
  TELNETCONSOLE_ENABLED: setting.realCrawlOnly(setting.boolean(false)),
  /** The address that the console listens on. */
  TELNETCONSOLE_HOST: host,
  /** The console's port, or a range in which it takes the first that is free. 0 is any. */
  TELNETCONSOLE_PORT: ports(6023, 6073),
  /** The user name that the console asks for. */
  TELNETCONSOLE_USERNAME: setting.string('dragline'),
  /** The console's password. With none, each crawl makes its own. */
  TELNETCONSOLE_PASSWORD: setting.secret(),

  /** Whether the crawl serves its dashboard, stats, metrics and controls over HTTP. `--dashboard` sets it. */
  WEBSERVICE_ENABLED: setting.realCrawlOnly(setting.boolean(false)),
  /** The address that the web service listens on. */
  WEBSERVICE_HOST: host,
  /** The web service's port, or a range in which it takes the first that is free. 0 is any. */
  WEBSERVICE_PORT: ports(6080, 7030),
  /** The web service's bearer token. With none, each crawl makes its own. */
  WEBSERVICE_TOKEN: setting.secret(),
  /** Host names by which the web service may be called, besides `localhost` and IP addresses. */
  WEBSERVICE_ALLOWED_HOSTS: setting.list([], setting.string()),
  /** Your resources of the web service, by path. `null` removes a built-in one. */
  WEBSERVICE_RESOURCES: componentSetting.keyed<WebResource>(),

  /** The job servers that `dragline deploy` knows, by name, each with a `url` and maybe a `project` and `username`. */
  DEPLOY_TARGETS: setting.record(
    {},
    setting.shape({ url: setting.string(), project: setting.string(), username: setting.string() }),
  ),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof serverSettings> {}

  interface SignalPayloads {
    /** Someone has logged in to the telnet console. Add to `vars` to give them more variables. */
    update_telnet_vars: { vars: Record<string, unknown> };
  }
}
