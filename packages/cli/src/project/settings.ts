import { Settings } from '@dragline/core';
import { type CrawlFlags, settingsFromFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { resolvePaths } from './paths.js';
import { loadProject } from './project.js';

/** The settings of the project, if there is one, and of the flags. For a command that runs no spider. */
export async function loadSettings(flags: CrawlFlags, context: CliContext): Promise<Settings> {
  const project = await loadProject(context);
  const overrides = settingsFromFlags(flags);
  const settings = new Settings(project.plugins);
  settings.update(project.settings, 'project');
  settings.update(overrides, 'cmdline');
  resolvePaths(settings, Object.keys({ ...project.settings, ...overrides }), project.root, context.home);
  return settings;
}
