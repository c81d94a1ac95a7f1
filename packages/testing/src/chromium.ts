import { createRequire } from 'node:module';
import type { Page } from 'playwright-core';
import { onCleanup } from './cleanup.js';
import { DEBIAN_PACKAGES } from './debian.js';

/**
 * A page of Debian's Chromium, as an oracle. Whatever host it asks for, it goes through `proxy`, a test's own server.
 * The browser is closed after the test.
 */
export async function chromiumPage(proxy: string): Promise<Page> {
  const { chromium } = createRequire(import.meta.url)('playwright-core') as typeof import('playwright-core');
  const browser = await chromium.launch({
    executablePath: DEBIAN_PACKAGES.chromium,
    args: ['--disable-gpu', '--disable-quic', `--proxy-server=${proxy}`, '--proxy-bypass-list=<-loopback>'],
  });
  onCleanup(() => browser.close());
  return browser.newPage();
}
