import type { Settings } from '../settings/settings.js';
import type { Spider } from '../spider.js';
import { isReadByClass, memberNames } from './class-source.js';
import type { Mistake } from './mistakes.js';
import { suggestTypo } from './suggest-typo.js';

/** The members that Dragline reads from a spider. One is suggested as a fix only if this kind of spider has it. */
const KNOWN_MEMBERS = `startUrls allowedDomains customSettings handleHttpstatusList rules parseStartUrl sitemapUrls
  sitemapRules sitemapFollow sitemapAlternateLinks sitemapFilter itertag iterator namespaces delimiter quotechar
  parseNode parseRow adaptResponse processResults`.split(/\s+/);

/** These are read from any spider that has them. */
const OPTIONAL_MEMBERS = ['userAgent', 'downloadTimeout', 'httpUser', 'httpPass', 'httpAuthDomain'];

const USE_START = 'Use this.crawler and this.settings in start().';
const USE_CUSTOM_SETTINGS = 'Give the spider customSettings, which may be a getter.';
const USE_CLOSED = 'Name it closed().';

/** Hooks that Scrapy calls on a spider, or that only components have here, each with what to use instead. */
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

/** Members that work only with a certain base class. Without it, nothing in the spider's source reads them. */
const NEEDED_BASE_CLASSES = new Map([
  ['rules', 'CrawlSpider'],
  ['sitemapUrls', 'SitemapSpider'],
]);

const SCRAPY_SETTING_ATTRIBUTES = new Map([['MAX_CONCURRENT_REQUESTS', 'CONCURRENT_REQUESTS_PER_DOMAIN']]);

const earlyMistakes = new WeakMap<Spider, Mistake[]>();

/** Records a mistake found in `validate()`, which runs before the spider has a crawler. It is reported later. */
export function recordEarlyMistake(spider: Spider, mistake: Mistake): void {
  earlyMistakes.set(spider, [...(earlyMistakes.get(spider) ?? []), mistake]);
}

/** Finds the members of a spider that seem meant for Dragline, but that Dragline will not read. */
export function findMemberMistakes(spider: Spider, settings: Settings): Mistake[] {
  const type = spider.constructor;
  const known = [...KNOWN_MEMBERS.filter((name) => name in spider), ...OPTIONAL_MEMBERS];
  const mistakes = [...(earlyMistakes.get(spider) ?? [])];
  const add = (member: string, advice: string | undefined) => {
    if (!advice) return;
    mistakes.push({ kind: 'member', message: `${type.name} has ${member}, which Dragline does not use. ${advice}` });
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
    // A hook is reported even if the class reads it, because an override naturally calls `super.fromCrawler`.
    if (UNCALLED_HOOKS.has(name)) add(`a static ${name}`, UNCALLED_HOOKS.get(name));
    else if (known.includes(name)) add(`a static ${name}`, 'Leave out "static".');
    else if (!isReadByClass(spider, name)) add(`a static ${name}`, settingAdvice(name, type, settings));
  }
  return mistakes;
}

/** Advice for a field that is named after a setting, such as `downloadDelay`, unless the setting agrees with it. */
function settingAdvice(name: string, owner: object, settings: Settings): string | undefined {
  const upper = name.replace(/(?<=[a-z\d])[A-Z]/g, '_$&').toUpperCase();
  const setting = SCRAPY_SETTING_ATTRIBUTES.get(upper) ?? upper;
  const priority = settings.getPriority(setting);
  const isSetting = priority !== undefined;
  const isInCustomSettings = priority === 'spider';
  // A name of one word, such as `extensions`, is too likely to be the author's own.
  const isOneWord = !setting.includes('_');
  if (!isSetting || isInCustomSettings || isOneWord) return undefined;
  const { value } = Object.getOwnPropertyDescriptor(owner, name) ?? {};
  return value === settings.get(setting) ? undefined : `Put ${setting} in customSettings.`;
}

function spellingAdvice(name: string, known: readonly string[]): string | undefined {
  const meant = name.startsWith('_') ? undefined : suggestTypo(name, known);
  return meant && `Did you mean ${meant}?`;
}
