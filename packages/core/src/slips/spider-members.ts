import type { Settings } from '../settings/settings.js';
import type { Spider } from '../spider.js';
import { isReadByClass, memberNames } from './class-source.js';
import type { Slip } from './slips.js';
import { suggestTypo } from './suggest-typo.js';

/** What Dragline reads from a spider. A name is offered as a fix only to a kind of spider that has it. */
const KNOWN_MEMBERS = `startUrls allowedDomains customSettings handleHttpstatusList rules parseStartUrl sitemapUrls
  sitemapRules sitemapFollow sitemapAlternateLinks sitemapFilter itertag iterator namespaces delimiter quotechar
  parseNode parseRow adaptResponse processResults`.split(/\s+/);

/** These are read from any spider that has them. */
const OPTIONAL_MEMBERS = ['userAgent', 'downloadTimeout', 'httpUser', 'httpPass', 'httpAuthDomain'];

const USE_START = 'Use this.crawler and this.settings in start().';
const USE_CUSTOM_SETTINGS = 'Give the spider customSettings, which may be a getter.';
const USE_CLOSED = 'Name it closed().';

/** Hooks that Scrapy calls on a spider, or that a component has here, with what does their work. */
const UNCALLED_HOOKS = new Map([
  ['fromCrawler', USE_START],
  ['from_crawler', USE_START],
  ['updateSettings', USE_CUSTOM_SETTINGS],
  ['update_settings', USE_CUSTOM_SETTINGS],
  ['__init__', 'Name it constructor(), or use fields.'],
  ['openSpider', 'Do that work in start().'],
  ['closeSpider', USE_CLOSED],
  ['spiderClosed', USE_CLOSED],
  ['spider_closed', USE_CLOSED],
  ['close', USE_CLOSED],
]);

/** Members that do nothing in a spider of another kind, whose source then has no code that reads them. */
const NEEDED_BASE_CLASSES = new Map([
  ['rules', 'CrawlSpider'],
  ['sitemapUrls', 'SitemapSpider'],
]);

const SCRAPY_SETTING_ATTRIBUTES = new Map([['MAX_CONCURRENT_REQUESTS', 'CONCURRENT_REQUESTS_PER_DOMAIN']]);

const notedSlips = new WeakMap<Spider, Slip[]>();

/** For `validate()`, which runs before the spider has a crawler. The slip is reported with those of its members. */
export function noteSlip(spider: Spider, slip: Slip): void {
  notedSlips.set(spider, [...(notedSlips.get(spider) ?? []), slip]);
}

/** The members of a spider that seem meant for Dragline, and that it will not read. */
export function memberSlips(spider: Spider, settings: Settings): Slip[] {
  const type = spider.constructor;
  const known = [...KNOWN_MEMBERS.filter((name) => name in spider), ...OPTIONAL_MEMBERS];
  const slips = [...(notedSlips.get(spider) ?? [])];
  const add = (member: string, advice: string | undefined) => {
    const message = `${type.name} has ${member}, which Dragline does not use. ${advice}`;
    if (advice) slips.push({ kind: 'member', message });
  };

  for (const name of new Set(memberNames(spider))) {
    if (known.includes(name)) continue;
    const advice = UNCALLED_HOOKS.get(name) ?? settingAdvice(name, spider, settings) ?? spellingAdvice(name, known);
    if (advice && !isReadByClass(spider, name, 'this')) add(name, advice);
  }
  for (const [name, base] of NEEDED_BASE_CLASSES) {
    if (name in spider && !isReadByClass(spider, name, 'this')) add(name, `Extend ${base}.`);
  }
  for (const name of new Set(memberNames(type))) {
    // An override calls `super.fromCrawler`, so that a hook is read by the class says nothing.
    if (UNCALLED_HOOKS.has(name)) add(`a static ${name}`, UNCALLED_HOOKS.get(name));
    else if (known.includes(name)) add(`a static ${name}`, 'Leave out "static".');
    else if (!isReadByClass(spider, name)) add(`a static ${name}`, settingAdvice(name, type, settings));
  }
  return slips;
}

/** For a field that is a setting's name in any case, such as `downloadDelay`. */
function settingAdvice(name: string, owner: object, settings: Settings): string | undefined {
  const upper = name.replace(/(?<=[a-z\d])[A-Z]/g, '_$&').toUpperCase();
  const setting = SCRAPY_SETTING_ATTRIBUTES.get(upper) ?? upper;
  const priority = settings.getPriority(setting);
  // A name of one word, such as `extensions`, is too likely to be the author's own.
  if (!setting.includes('_') || priority === undefined || priority === 'spider') return undefined;
  const { value } = Object.getOwnPropertyDescriptor(owner, name) ?? {};
  return value === settings.get(setting) ? undefined : `Put ${setting} in customSettings.`;
}

function spellingAdvice(name: string, known: readonly string[]): string | undefined {
  const meant = name.startsWith('_') ? undefined : suggestTypo(name, known);
  return meant && `Did you mean ${meant}?`;
}
