import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import { importOptional, NotSupported, type Settings, toError } from '@dragline/core';
import type { Browser } from 'playwright-core';
import { summarize } from '../errors.js';

const USUAL_NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

const FLAGS = [
  // The browser must make no requests of its own.
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--disable-gpu',
  // Each request names its own proxy, and no traffic may bypass it.
  '--no-proxy-server',
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
];

/** Starts Chromium. It is driven through a pipe and ends when that closes, so it cannot outlive this process. */
export async function launch(settings: Settings): Promise<Browser> {
  const { chromium } = await importOptional('playwright-core', 'Rendering pages', () => import('playwright-core'));
  const executablePath = findExecutable(settings.get('BROWSER_EXECUTABLE'), chromium.executablePath());
  try {
    return await chromium.launch({
      executablePath,
      args: [...FLAGS, ...settings.get('BROWSER_ARGS')],
      headless: settings.get('BROWSER_HEADLESS'),
      chromiumSandbox: settings.get('BROWSER_SANDBOX') && process.getuid?.() !== 0,
      // The crawl handles signals itself, so that it can finish the pages in flight.
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
  } catch (cause) {
    const reason = /No usable sandbox|sandboxing failed/i.test(toError(cause).message)
      ? 'this system gives it no sandbox. Allow user namespaces, or for sites that you trust set BROWSER_SANDBOX=false.'
      : summarize(cause);
    throw new NotSupported(`${executablePath} did not start: ${reason}`, { cause });
  }
}

function findExecutable(chosen: string | null, playwrightsOwn: string): string {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const found = (chosen === null ? [...USUAL_NAMES, playwrightsOwn] : [chosen])
    .flatMap((name) => (basename(name) === name ? folders.map((folder) => resolve(folder, name)) : resolve(name)))
    .find(isProgram);
  if (found !== undefined) return found;
  throw new NotSupported(
    chosen === null
      ? 'Rendering pages needs Chromium or Chrome, and none is on the PATH. Install one, or set BROWSER_EXECUTABLE.'
      : `BROWSER_EXECUTABLE names ${chosen}, and there is no such program.`,
  );
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
