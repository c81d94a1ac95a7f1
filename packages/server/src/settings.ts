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
  /** Whether the running crawl offers a console over telnet. */
  TELNETCONSOLE_ENABLED: setting.realCrawlOnly(setting.boolean(false)),
  /** The address that the console listens on. */
  TELNETCONSOLE_HOST: host,
  /** The console's port, or a range `[first, last]` from which the first free port is used. 0 picks any free port. */
  TELNETCONSOLE_PORT: ports(6023, 6073),
  /** The user name that the console asks for. */
  TELNETCONSOLE_USERNAME: setting.string('dragline'),
  /** The console's password. If it is not set, each crawl generates one. */
  TELNETCONSOLE_PASSWORD: setting.secret(),

  /** Whether the crawl serves its dashboard, stats, metrics and controls over HTTP. `--dashboard` sets it. */
  WEBSERVICE_ENABLED: setting.realCrawlOnly(setting.boolean(false)),
  /** The address that the web service listens on. */
  WEBSERVICE_HOST: host,
  /**
   * The web service's port, or a range `[first, last]` from which the first free port is used. 0 picks any free port.
   */
  WEBSERVICE_PORT: ports(6080, 7030),
  /** The web service's bearer token. If it is not set, each crawl generates one. */
  WEBSERVICE_TOKEN: setting.secret(),
  /** The host names that the web service accepts in the `Host` header, in addition to `localhost` and IP addresses. */
  WEBSERVICE_ALLOWED_HOSTS: setting.list([], setting.string()),
  /** Your own resources for the web service, by path. `null` removes a built-in one. */
  WEBSERVICE_RESOURCES: componentSetting.keyed<WebResource>(),

  /** The job servers for `dragline deploy`, by name. Each has a `url`, and optionally a `project` and a `username`. */
  DEPLOY_TARGETS: setting.record(
    {},
    setting.shape({ url: setting.string(), project: setting.string(), username: setting.string() }),
  ),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof serverSettings> {}

  interface SignalPayloads {
    /** A user has logged in to the telnet console. Add to `vars` to make more variables available there. */
    update_telnet_vars: { vars: Record<string, unknown> };
  }
}
