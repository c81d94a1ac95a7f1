import type { Settings } from '@dragline/core';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { launch } from '../launch.js';
import { loadSettings } from './settings.js';
import { loadSpiders, spiderNamed } from './spiders.js';

/** Opens a file in the user's editor, and waits for it to close. */
export function editFile(file: string, settings: Settings): Promise<void> {
  const fallback = process.platform === 'win32' ? 'notepad' : 'vi';
  return launch(settings.get('EDITOR')?.trim() || process.env.EDITOR?.trim() || fallback, file, 'EDITOR');
}

/** `dragline edit` */
export async function editSpider(name: string, flags: CrawlFlags, context: CliContext): Promise<void> {
  const { file } = spiderNamed(name, await loadSpiders(lenient(flags), context));
  await editFile(file, await loadSettings(flags, context));
}

/** Flags under which a spider that fails to load is only a warning, so that the user can still edit or add one. */
export const lenient = (flags: CrawlFlags): CrawlFlags => ({ set: { SPIDER_LOADER_WARN_ONLY: 'true', ...flags.set } });
