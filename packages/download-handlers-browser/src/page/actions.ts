import { type Crawler, DownloadError, type Request, toError } from '@dragline/core';
import type { Page } from 'playwright-core';
import { stepError } from '../errors.js';
import type { BrowserAction } from '../options.js';
import type { NetworkActivity } from './network-activity.js';

/** What an action needs: the page, and the request that it is rendering. */
export interface ActionContext {
  readonly crawler: Crawler;
  readonly request: Request;
  readonly page: Page;
  readonly network: NetworkActivity;
}

/** Performs an action. An error names the action, but never shows the text that it typed, which may be a password. */
export async function perform(action: BrowserAction, context: ActionContext): Promise<void> {
  try {
    await dispatch(action, context);
  } catch (thrown) {
    const [verb, target] = Object.entries(action).find(([key]) => key !== 'value' && key !== 'times') ?? [];
    const error = stepError(`${verb} ${JSON.stringify(target)}`, thrown);
    // An error in the spider's own code is kept as the cause, for its stack.
    const isFromSpiderCode = 'call' in action && error instanceof DownloadError && error !== thrown;
    if (isFromSpiderCode) error.cause = toError(thrown);
    throw error;
  }
}

async function dispatch(action: BrowserAction, context: ActionContext): Promise<unknown> {
  const { crawler, request, page, network } = context;
  if ('click' in action) return click(action.click, action.times, context);
  if ('scroll' in action) return scroll(action.scroll, context);
  if ('waitFor' in action) return find(page, action.waitFor).waitFor({ state: 'attached' });
  if ('wait' in action) return page.waitForTimeout(action.wait * 1000);
  if ('call' in action) return Reflect.get(crawler.spider, action.call).call(crawler.spider, page, request);
  if ('fill' in action) return find(page, action.fill).fill(action.value);

  if ('select' in action) await find(page, action.select).selectOption(action.value);
  else await page.keyboard.press(action.press);
  return network.waitForIdle();
}

/** The first match of a selector. Playwright recognises XPath only by a leading `//`, so other forms get a prefix. */
function find(page: Page, selector: string) {
  return page.locator(/^\(*\.?\//.test(selector) ? `xpath=${selector}` : selector).first();
}

async function click(selector: string, times: number | undefined, { page, network }: ActionContext): Promise<void> {
  const target = find(page, selector);
  const isClickable = async () => (await target.isVisible()) && (await target.isEnabled());
  for (let done = 0; done < (times ?? 1); done++) {
    // With `times`, a button that has gone ends the clicking. Without it, a missing button is an error.
    if (times !== undefined && !(await isClickable())) return;
    await target.click();
    await network.waitForIdle();
  }
}

async function scroll(times: number, { page, network }: ActionContext): Promise<void> {
  const root = '(document.scrollingElement ?? document.documentElement)';
  const height = () => page.evaluate<number>(`${root}.scrollHeight`);
  for (let done = 0; done < times; done++) {
    const before = await height();
    const hasGrown = async () => (await height()) > before;
    await page.evaluate(`scrollTo({ top: ${before}, behavior: 'instant' })`);
    await network.waitForIdle(hasGrown);
    if (!(await hasGrown())) return;
  }
  await network.waitForIdle();
}
