import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { configIn } from '../project/find-config.js';
import { loadSettings } from '../project/settings.js';
import { UsageError } from '../usage-error.js';
import { readTemplates, render, toClassName } from './templates.js';

/** `dragline startproject` */
export async function startProject(name: string, folder: string, flags: CrawlFlags, context: CliContext) {
  if (!/^[a-z][\w-]*$/i.test(name)) {
    throw new UsageError(
      `A project's name begins with a letter and has only letters, digits, - and _, unlike "${name}".`,
    );
  }
  const existing = configIn(folder);
  if (existing) throw new UsageError(`There is a project in ${resolve(folder)} already: it has ${existing}.`);

  const home = packageFolder(fileURLToPath(context.home));
  const values = {
    name,
    className: toClassName(name),
    packageName: name.toLowerCase(),
    // A link to the running copy. A version would have npm fetch whatever the registry has under our name.
    dragline: JSON.stringify(`file:${home}`).slice(1, -1),
  };
  const kept: string[] = [];
  for (const [path, template] of readTemplates('project', await loadSettings(flags, context))) {
    const file = join(folder, path);
    mkdirSync(dirname(file), { recursive: true });
    if (existsSync(file)) kept.push(path);
    else writeFileSync(file, render(template, values));
  }

  const path = relative('.', folder);
  const isInstalledHere = home.startsWith(resolve(folder, 'node_modules') + sep);
  const install = kept.includes('package.json') ? `npm install "${values.dragline}"` : 'npm install';
  const steps: string[] = [];
  if (path !== '') steps.push(`cd ${quoteIfNeeded(path)}`);
  if (!isInstalledHere) steps.push(install);
  steps.push('npx dragline genspider example example.com', 'npx dragline crawl example -O items.json');
  console.log(`Created the project ${name} in ${resolve(folder)}`);
  if (kept.length > 0) console.log(`These were there already, and are unchanged: ${kept.join(', ')}`);
  console.log(`\nTo run a first spider:\n  ${steps.join('\n  ')}`);
}

const quoteIfNeeded = (path: string) => (/^[\w./-]+$/.test(path) ? path : JSON.stringify(path));

/** The nearest folder, from this path up, that has a `package.json`. */
function packageFolder(path: string): string {
  return existsSync(join(path, 'package.json')) || dirname(path) === path ? path : packageFolder(dirname(path));
}
