import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Settings, SettingsError } from '@dragline/core';
import { readTextFile } from '@dragline/core/internal';

const BUILT_IN = fileURLToPath(new URL('../../templates/', import.meta.url));
const SUFFIX = '.tmpl';

/** The text of each template of a kind, by its path without `.tmpl`. The user's own add to the built-in ones. */
export function readTemplates(kind: 'project' | 'spiders', settings: Settings, root = '.'): Map<string, string> {
  const own = settings.get('TEMPLATES_DIR');
  const base = settings.getPriority('TEMPLATES_DIR') === 'cmdline' ? '.' : root;
  const folders = own === null ? [BUILT_IN] : [BUILT_IN, resolve(base, own)];
  const templates = new Map<string, string>();
  for (const folder of folders) {
    if (!existsSync(folder)) throw new SettingsError(`TEMPLATES_DIR names ${folder}, which does not exist.`);
    const names = existsSync(join(folder, kind)) ? readdirSync(join(folder, kind), { recursive: true }) : [];
    for (const name of names.map(String).filter((path) => path.endsWith(SUFFIX))) {
      templates.set(name.slice(0, -SUFFIX.length), readTextFile(join(folder, kind, name)));
    }
  }
  return templates;
}

/** Fills in each `{{name}}` that has a value. */
export function render(template: string, values: Readonly<Record<string, string>>): string {
  return template.replace(/\{\{(\w+)\}\}/g, (whole, name) => (Object.hasOwn(values, name) ? values[name] : whole));
}

/** `my-books.example` becomes `MyBooksExample`. The result can always begin a class's name. */
export function toClassName(name: string): string {
  const words = name.split(/[^\p{L}\p{Nd}]+/u).map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  return words.join('').replace(/^(?=\P{L})/u, '_');
}
