import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { Refusal } from '../../access/guarded-server.js';
import { unpackProject } from '../deploy/unpack.js';
import type { Launcher } from '../processes/launcher.js';
import { readJson, writeJson } from './json-files.js';
import { type Name, namesIn } from './names.js';

const LIST_TIMEOUT_MS = 60_000;
const MAX_REPORT_LENGTH = 4000;
/** So that `r99` comes before `r156`, and `1.9` before `1.10`. */
const byNumber = new Intl.Collator('en', { numeric: true }).compare;

/** The uploaded versions of each project, in `projects/PROJECT/VERSION/`. */
export class ProjectStore {
  readonly #root: string;
  /** Where a version is unpacked or deleted, so that `projects/` never holds part of one. */
  readonly #incoming: string;
  readonly #launch: Launcher;

  constructor(dataDir: string, launch: Launcher) {
    this.#root = join(dataDir, 'projects');
    this.#incoming = join(dataDir, 'incoming');
    this.#launch = launch;
    rmSync(this.#incoming, { recursive: true, force: true });
    mkdirSync(this.#incoming, { mode: 0o700 });
  }

  projects(): Name[] {
    return namesIn(this.#root)
      .filter((project) => this.versions(project).length > 0)
      .sort(byNumber);
  }

  /** The latest is last. */
  versions(project: Name): Name[] {
    return namesIn(join(this.#root, project)).sort(byNumber);
  }

  /** The version asked for, or else the latest. Refuses if there is no such thing. */
  find(project: Name, wanted?: Name): Name {
    const versions = this.versions(project);
    if (versions.length === 0) throw new Refusal(404, `project '${project}' not found`);
    if (wanted !== undefined && !versions.includes(wanted)) throw new Refusal(404, `version '${wanted}' not found`);
    return wanted ?? versions[versions.length - 1];
  }

  codeOf(project: Name, version: Name): string {
    return join(this.#root, project, version, 'code');
  }

  spiders(project: Name, version: Name): string[] {
    return readJson<{ spiders: string[] }>(join(this.#root, project, version, 'version.json')).spiders;
  }

  /** Adds a version, provided that its spiders load. `beforeReplacing` may throw to keep an earlier upload. */
  async add(project: Name, version: Name, archive: Buffer, beforeReplacing: () => void): Promise<void> {
    const draft = mkdtempSync(join(this.#incoming, 'new-'));
    try {
      await unpackProject(archive, join(draft, 'code'));
      writeJson(join(draft, 'version.json'), { spiders: await this.#listSpiders(join(draft, 'code')) });
      const folder = join(this.#root, project, version);
      if (existsSync(folder)) {
        beforeReplacing();
        this.remove(project, version);
      }
      mkdirSync(join(this.#root, project), { recursive: true, mode: 0o700 });
      renameSync(draft, folder);
    } finally {
      await rm(draft, { recursive: true, force: true });
    }
  }

  /** Removes a version, or with none the whole project. */
  remove(project: Name, version?: Name): void {
    const trash = mkdtempSync(join(this.#incoming, 'old-'));
    renameSync(join(this.#root, project, version ?? ''), join(trash, project));
    rmSync(trash, { recursive: true });
  }

  async #listSpiders(code: string): Promise<string[]> {
    const child = this.#launch({ args: ['list'], code, cwd: code, output: 'pipe' });
    const timer = setTimeout(() => child.kill('SIGKILL'), LIST_TIMEOUT_MS).unref();
    const [[exitCode], stdout, stderr] = await Promise.all([
      once(child, 'exit'),
      ...[child.stdout, child.stderr].map((stream) => (stream ? text(stream) : '')),
    ]).finally(() => clearTimeout(timer));
    if (exitCode === 0) return stdout.split('\n').filter(Boolean);
    const report = child.killed ? 'It took more than a minute.' : stderr.replaceAll(`${code}/`, '').trim();
    throw new Refusal(400, `The project's spiders could not be loaded. ${report.slice(0, MAX_REPORT_LENGTH)}`);
  }
}
