import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { unescape as decodeLeniently } from 'node:querystring';
import { redactUrls, type Settings, suggestName } from '@dragline/core';
import { counted } from '@dragline/core/internal';
// For the type of DEPLOY_TARGETS.
import type {} from '@dragline/server';
import { type DeployTarget, deployVersion, packProject } from '@dragline/server/internal';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { loadProject, requireRoot } from '../project/project.js';
import { loadSettings } from '../project/settings.js';
import { UsageError } from '../usage-error.js';

interface DeployFlags extends CrawlFlags {
  project?: string;
  version?: string;
  listTargets?: boolean;
  buildEgg?: string;
}

/** An entry of `DEPLOY_TARGETS`. */
interface ConfiguredTarget {
  url?: string;
  project?: string;
  username?: string;
}

const LOCAL_SERVER = 'http://127.0.0.1:6800/';

/** Packs the project that the working directory is in, and uploads it. */
export async function deploy(targetName: string, flags: DeployFlags, context: CliContext): Promise<void> {
  const root = requireRoot(await loadProject(context));
  const settings = await loadSettings(flags, context);
  if (flags.listTargets) {
    for (const [name, { url = LOCAL_SERVER }] of Object.entries(settings.get('DEPLOY_TARGETS'))) {
      console.log(`${name.padEnd(20)} ${redactUrls(url)}`);
    }
    return;
  }
  if (flags.buildEgg !== undefined) {
    const { archive, files } = await packProject(root);
    writeFileSync(flags.buildEgg, archive);
    return console.log(`Packed ${counted(files.length, 'file')} into ${flags.buildEgg}`);
  }

  const target = findTarget(targetName, settings);
  const ownName = settings.getPriority('BOT_NAME') === 'default' ? basename(root) : settings.get('BOT_NAME');
  const { project = target.project ?? ownName, version = String(Math.floor(Date.now() / 1000)) } = flags;
  const { archive, files } = await packProject(root);
  const spiders = await deployVersion(target, { project, version, archive });
  const contents = `${counted(spiders, 'spider')} in ${counted(files.length, 'file')}`;
  console.log(`Deployed version ${version} of ${project} (${contents}) to ${target.url}`);
}

function findTarget(name: string, settings: Settings): DeployTarget & { project: string | undefined } {
  const targets = new Map(Object.entries({ default: {}, ...settings.get('DEPLOY_TARGETS') }));
  const isUrl = name.includes(':');
  const target: ConfiguredTarget | undefined = isUrl ? { url: name } : targets.get(name);
  if (target === undefined) {
    const meant = suggestName(name, targets.keys());
    const hint = meant ? `Did you mean "${meant}"?` : 'Add it, or give a URL.';
    throw new UsageError(`DEPLOY_TARGETS has no target "${name}". ${hint}`);
  }

  const url = URL.parse(target.url ?? LOCAL_SERVER);
  if (!url || !/^https?:$/.test(url.protocol)) throw new UsageError(`A target needs a URL such as ${LOCAL_SERVER}.`);
  const password = decodeLeniently(url.password) || process.env.DRAGLINE_SERVER_PASSWORD;
  if (!password) {
    throw new UsageError('Set DRAGLINE_SERVER_PASSWORD. A server that made its own keeps it in its data folder.');
  }
  const username = decodeLeniently(url.username) || (target.username ?? 'dragline');
  return { url: url.origin + url.pathname, username, password, project: target.project };
}
