import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { type Settings, suggestName } from '@dragline/core';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { editFile, lenient } from '../project/edit.js';
import { loadProject } from '../project/project.js';
import { loadSettings } from '../project/settings.js';
import { loadSpiders } from '../project/spiders.js';
import { UsageError } from '../usage-error.js';
import { readTemplates, render, toClassName } from './templates.js';

interface GenSpiderFlags extends CrawlFlags {
  template: string;
  list?: boolean;
  dump?: string;
  edit?: boolean;
  force?: boolean;
}

/** `dragline genspider` */
export async function genSpider(
  name: string | undefined,
  site: string | undefined,
  flags: GenSpiderFlags,
  context: CliContext,
): Promise<void> {
  const { root } = await loadProject(context);
  const settings = await loadSettings(flags, context);
  const files = readTemplates('spiders', settings, root);
  const templates = new Map([...files].map(([path, text]) => [path.replace(/\.ts$/, ''), text]));
  if (flags.list) return console.log(['Available templates:', ...[...templates.keys()].sort()].join('\n  '));
  const template = pickTemplate(flags.dump ?? flags.template, templates);
  if (flags.dump !== undefined) return console.log(template.trimEnd());

  if (name === undefined || site === undefined) {
    throw new UsageError('genspider needs a name and a domain, as in: dragline genspider books books.example');
  }
  if (!/^[\p{L}\p{Nd}][\p{L}\p{Nd}._-]*$/u.test(name)) {
    throw new UsageError(`A spider's name has only letters, digits, dots, - and _, unlike "${name}".`);
  }
  const source = render(template, { name, className: `${toClassName(name)}Spider`, ...describeSite(site) });

  const existing = root && (await loadSpiders(lenient(flags), context)).find((spider) => spider.name === name);
  // With its dots, a spider named `api.test` would be taken for a test.
  const file = join(root ? spiderFolder(root, settings) : '.', `${name.replaceAll('.', '-')}.ts`);
  if (existing && (!flags.force || existing.file !== file)) {
    const advice = existing.file === file ? 'Replace it with --force.' : 'Choose another name.';
    throw new UsageError(`There is a spider named "${name}" in ${relative('.', existing.file)} already. ${advice}`);
  }
  if (existsSync(file) && !flags.force) throw new UsageError(`${relative('.', file)} exists. Replace it with --force.`);

  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, source);
  console.log(`Created the spider ${name} in ${relative('.', file)}, from the template ${flags.template}.`);
  console.log(`Run it with: dragline ${root ? `crawl ${name}` : `runspider ${file}`} -O items.json`);
  if (flags.edit) await editFile(resolve(file), settings);
}

function pickTemplate(name: string, templates: Map<string, string>): string {
  const template = templates.get(name);
  if (template !== undefined) return template;
  const meant = suggestName(name, templates.keys());
  const hint = meant ? `Did you mean "${meant}"?` : `The templates are: ${[...templates.keys()].sort().join(', ')}.`;
  throw new UsageError(`There is no template "${name}". ${hint}`);
}

/** The domain and the start URL, fit to stand between single quotes. */
function describeSite(site: string): { domain: string; url: string } {
  const url = URL.parse(site.includes('://') ? site : `https://${site}`);
  if (!url?.hostname) throw new UsageError(`"${site}" is not a domain or a URL.`);
  const quote = (text: string) => text.replace(/['\\]/g, '\\$&');
  return { domain: quote(url.hostname), url: quote(url.href) };
}

function spiderFolder(root: string, settings: Settings): string {
  return resolve(root, settings.get('NEWSPIDER_MODULE') ?? settings.get('SPIDER_MODULES')[0] ?? 'spiders');
}
