import { types } from 'node:util';
import { DownloadError, type SettingDefinition, type Spider, setting, suggestName, toError } from '@dragline/core';

const RESOURCE_KINDS = ['image', 'font', 'media', 'stylesheet', 'offsite'] as const;
const MILESTONES = ['domcontentloaded', 'load', 'networkidle'] as const;

/** One step on a page. A selector is CSS or XPath, and stands for its first match. */
export type BrowserAction =
  /** Clicks an element. With `times`, for as long as it is there to click, up to that often. */
  | { click: string; times?: number }
  /** Replaces the text of a field. */
  | { fill: string; value: string }
  /** Chooses an option of a `<select>`, by its value or label. */
  | { select: string; value: string }
  /** Presses a key, such as `Enter`. */
  | { press: string }
  /** Scrolls to the bottom for as long as the page grows, up to this often. */
  | { scroll: number }
  /** Waits until an element is in the document. */
  | { waitFor: string }
  /** Waits for this many seconds. */
  | { wait: number }
  /** Calls the spider's method of this name with Playwright's `Page` and the request. */
  | { call: string };

/** How a request is rendered. It is plain data, so that a paused or shared crawl can store it. */
export interface BrowserOptions {
  /** A selector. The page is fetched over plain HTTP, and rendered only if this matches nothing in it. */
  unless?: string;
  /** Which of the page's own requests for data to keep in `meta.captured`: a part of the URL, with `*` for any text. */
  capture?: string | RegExp;
  /** How far the page must load. The default is `networkidle`, or `domcontentloaded` if there is a `waitFor`. */
  waitUntil?: (typeof MILESTONES)[number];
  /** An element that must be in the document before the actions begin. */
  waitFor?: string;
  actions?: readonly BrowserAction[];
  /** Where to save a picture of the whole page, after the actions: a path ending in `.png` or `.jpg`. */
  screenshot?: string;
  /** Overrides `BROWSER_BLOCK`. `offsite` is whatever lies outside the page's host and `allowedDomains`. */
  block?: readonly (typeof RESOURCE_KINDS)[number][];
  /** The size of the window in pixels. The default is 1280 by 720. */
  viewport?: { width?: number; height?: number };
}

export const resourceKinds = setting.list([], setting.oneOf('image', RESOURCE_KINDS));

/** A string that must match a pattern. Its error does not show the value, which may be a password. */
function text(pattern: RegExp, expected: string): SettingDefinition<string> {
  return setting.custom('', (value) => {
    if (typeof value === 'string' && pattern.test(value)) return value;
    throw new Error(`must be ${expected}`);
  });
}

const selector = text(/\S/, 'a selector');
const value = text(/^/, 'a string');
const urlText = text(/./, 'a part of a URL, or a RegExp');
const urlPattern = setting.custom<string | RegExp>('', (given) =>
  types.isRegExp(given) ? given : urlText.parse(given),
);
const count = setting.integer(1, { min: 1 });
const pixels = setting.integer(1, { min: 1, max: 16_384 });

const ACTIONS: Record<string, SettingDefinition<object>> = {
  click: setting.shape({ click: selector, times: count }),
  fill: setting.shape({ fill: selector, value }),
  select: setting.shape({ select: selector, value }),
  press: setting.shape({ press: text(/./, 'the name of a key') }),
  scroll: setting.shape({ scroll: count }),
  waitFor: setting.shape({ waitFor: selector }),
  wait: setting.shape({ wait: setting.number(0, { max: 86_400 }) }),
  call: setting.shape({ call: text(/./, "the name of a spider's method") }),
};

function parseAction(given: unknown): BrowserAction {
  const keys = typeof given === 'object' && given !== null ? Object.keys(given) : [];
  const verbs = Object.keys(ACTIONS);
  const verb = keys.find((key) => verbs.includes(key));
  if (verb === undefined) {
    const meant = keys.map((key) => suggestName(key, verbs)).find(Boolean);
    const hint = meant ? `did you mean "${meant}"?` : `the actions are ${verbs.join(', ')}`;
    throw new Error(`is no action (${hint})`);
  }
  const action = ACTIONS[verb].parse(given);
  const needed = verb === 'fill' || verb === 'select' ? [verb, 'value'] : [verb];
  for (const key of needed) {
    if (!(key in action)) throw new Error(`lacks "${key}"`);
  }
  return action as BrowserAction;
}

const OPTIONS = setting.shape({
  unless: selector,
  capture: urlPattern,
  waitUntil: setting.oneOf('load', MILESTONES),
  waitFor: selector,
  actions: setting.list([], setting.custom<BrowserAction>({ wait: 0 }, parseAction)),
  screenshot: text(/\.(png|jpe?g)$/, 'a path that ends in .png or .jpg'),
  block: resourceKinds,
  viewport: setting.shape({ width: pixels, height: pixels }),
});

/** Checks a request's `meta.browser`. */
export function parseOptions(given: unknown, spider: Spider): BrowserOptions {
  try {
    if (given === true) return {};
    if (typeof given !== 'object') throw new Error('must be true or an object');
    const options = OPTIONS.parse(given);
    for (const action of options.actions ?? []) {
      if ('call' in action && typeof Reflect.get(spider, action.call) !== 'function') {
        throw new Error(`calls "${action.call}", which is not a method of the spider`);
      }
    }
    return options;
  } catch (cause) {
    throw new DownloadError('BAD_REQUEST', `its meta.browser ${toError(cause).message}`);
  }
}
