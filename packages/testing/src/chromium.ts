import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { onCleanup } from './cleanup.js';
import { DEBIAN_PACKAGES } from './debian.js';
import { serveRaw } from './http-server.js';
import { tempDir } from './temp-dir.js';

/** The script that starts Debian's Chromium for the tests. */
export const CHROMIUM = fileURLToPath(new URL('../../../scripts/jest/bin/chromium', import.meta.url));

/**
 * A page of Debian's Chromium, as an oracle. Whatever host it asks for, it goes through `proxy`, a test's own server.
 * The browser is closed after the test.
 */
export function chromiumPage(proxy: string): Promise<Page> {
  return openPage([`--proxy-server=${proxy}`, '--proxy-bypass-list=<-loopback>']);
}

/** The same, but it connects to loopback itself and reaches nothing else. To trust a `caFile` takes libnss3-tools. */
export async function loopbackChromiumPage(caFile?: string): Promise<Page> {
  const deadEnd = await serveRaw((socket) => socket.destroy());
  const home = tempDir();
  if (caFile !== undefined) {
    const database = join(home, '.pki', 'nssdb');
    mkdirSync(database, { recursive: true });
    const args = ['-d', `sql:${database}`, '-A', '-t', 'C,,', '-n', 'Test authority', '-i', caFile];
    execFileSync(DEBIAN_PACKAGES['libnss3-tools'], args);
  }
  return openPage([`--proxy-server=${deadEnd.url}`], { HOME: home });
}

async function openPage(args: string[], env?: Record<string, string>): Promise<Page> {
  const { chromium } = createRequire(import.meta.url)('playwright-core') as typeof import('playwright-core');
  const browser = await chromium.launch({
    executablePath: CHROMIUM,
    args: ['--disable-gpu', '--disable-quic', ...args],
    env: { ...process.env, ...env },
  });
  onCleanup(() => browser.close());
  return browser.newPage();
}
