// Writes docs/reference/ from the code: the settings, meta keys and signals, each with its TSDoc.
// With --check it writes nothing, and fails if a page is out of date or a stat is not documented.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cliSettings } from '../packages/cli/dist/settings.js';
import { defaultPlugins, Settings } from '../packages/dragline/dist/index.js';

const root = new URL('..', import.meta.url);
const read = (path) => readFileSync(new URL(path, root), 'utf8');

/** Every published source file, core's first. */
const sources = readdirSync(new URL('packages', root))
  .filter((name) => name !== 'testing' && existsSync(new URL(`packages/${name}/src`, root)))
  .sort((a, b) => (b === 'core') - (a === 'core') || a.localeCompare(b))
  .flatMap((name) =>
    readdirSync(new URL(`packages/${name}/src`, root), { recursive: true })
      .filter((file) => /(?<!\.test)\.ts$/.test(file))
      .sort()
      .map((file) => ({ name, text: read(`packages/${name}/src/${file}`) })),
  );

/** The members of each block that `opening` matches, by package. A name that two packages declare is listed once. */
function members(opening) {
  const byPackage = new Map();
  const seen = new Set();
  for (const { name, text } of sources) {
    for (const [, indent, body] of text.matchAll(new RegExp(`^( *)${opening} \\(?\\{\\n([^]*?)^\\1\\}`, 'gm'))) {
      const member = new RegExp(`(?:/\\*\\*((?:[^*]|\\*(?!/))*)\\*/\\n)?^${indent}  (\\w+)\\??: (.*)`, 'gm');
      for (const [, comment = '', key, rest] of body.matchAll(member)) {
        if (seen.has(key) || comment.includes('@internal')) continue;
        if (comment === '') throw new Error(`${key} in ${name} has no TSDoc.`);
        seen.add(key);
        const doc = comment.replace(/\s*\n\s*\*? ?/g, ' ').replace(/\{@link (.*?)\}/g, '`$1`');
        byPackage.set(name, [...(byPackage.get(name) ?? []), { key, doc: doc.trim(), type: rest.replace(/;$/, '') }]);
      }
    }
  }
  return byPackage;
}

const code = (text) => (text === '' ? '' : `\`${text}\``);

function page(title, intro, head, byPackage, cells) {
  const row = (values) => `| ${values.map((value) => value.replaceAll('|', '\\|')).join(' | ')} |`;
  const sections = [...byPackage].map(([name, entries]) =>
    [`## ${name}`, '', row(head), row(head.map(() => '---')), ...entries.map((entry) => row(cells(entry)))].join('\n'),
  );
  const note = '<!-- Written by `npm run reference` from the TSDoc in the source. -->';
  return `${[`# ${title}`, note, intro, ...sections].join('\n\n')}\n`;
}

const settings = new Settings([...defaultPlugins(), { name: 'cli', settings: cliSettings }]);

function defaultOf(key) {
  const value = settings.get(key);
  if (key.endsWith('_BASE') && typeof value === 'object') {
    const entries = Object.entries(value).sort(([, a], [, b]) => (a.order ?? 0) - (b.order ?? 0));
    return entries
      .map(([name, { order }]) => code(order === undefined ? name || "''" : `${name}: ${order}`))
      .join(', ');
  }
  return code(typeof value === 'function' ? value.name : (JSON.stringify(value) ?? ''));
}

const fieldsOf = (type) => [
  ...(type.startsWith('Origin') ? ['request', 'response'] : []),
  ...[...type.matchAll(/(\w+)\??:/g)].map(([, field]) => field),
];

const pages = {
  settings: page(
    'Settings',
    'Times are in seconds and sizes in bytes, unless a name says otherwise. [Where values come from](../settings.md).',
    ['Setting', 'Default', 'Meaning'],
    members('export const \\w+Settings =(?: .* =>)?'),
    ({ key, doc }) => [code(key), defaultOf(key), doc],
  ),
  meta: page(
    'Meta keys',
    'The keys of `request.meta` that Dragline reads or sets. It keeps a few more for its own bookkeeping. Any other key is yours.',
    ['Key', 'Type', 'Meaning'],
    members('(?:export )?interface RequestMeta'),
    ({ key, type, doc }) => [code(key), code(type), doc],
  ),
  signals: page(
    'Signals',
    'A handler gets one object, with these fields and `spider`. [How to connect one](../extending.md#extensions-and-signals).',
    ['Signal', 'Fields', 'Meaning'],
    members('(?:export )?interface SignalPayloads'),
    ({ key, type, doc }) => [code(key), fieldsOf(type).map(code).join(', '), doc],
  ),
};

/** The stats page is written by hand, so it is checked against the keys in the code. */
function undocumentedStats() {
  const documented = read('docs/reference/stats.md');
  const keys = sources.flatMap(({ text }) => [...text.matchAll(/\.(?:inc|set|max|min)Value\(\s*['`]([^'`$]+)/g)]);
  return [...new Set(keys.map(([, key]) => key))].filter((key) => !documented.includes(`\`${key}`));
}

mkdirSync(new URL('docs/reference', root), { recursive: true });
const problems = undocumentedStats().map((key) => `docs/reference/stats.md does not list ${key}.`);
for (const [name, text] of Object.entries(pages)) {
  const path = `docs/reference/${name}.md`;
  if (!process.argv.includes('--check')) writeFileSync(new URL(path, root), text);
  else if (read(path) !== text) problems.push(`${path} is out of date. Run: npm run reference`);
}
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
