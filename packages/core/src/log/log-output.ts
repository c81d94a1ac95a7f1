import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { SettingsError, toError } from '../errors.js';
import type { Settings } from '../settings/settings.js';
import { redactUrls } from '../util/redact.js';
import { captureStdout } from './capture-stdout.js';
import { formatJson, formatText } from './format.js';
import type { LogLevel, LogRecord, LogSink } from './logger.js';

/** A shorter secret is not hidden. It would be starred out within ordinary words, which would reveal it. */
const MIN_SECRET_LENGTH = 4;

/**
 * With no listener, a write to a pipe or terminal that has closed is an uncaught error. Logging that one would fail in
 * the same way, without end.
 */
function ignoreStderrErrors(): void {
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => {});
}

/** Writes a crawl's log to stderr or `LOG_FILE`. Writes are synchronous, so a killed process has logged everything. */
export class LogOutput implements LogSink {
  readonly level: LogLevel;
  readonly #settings: Settings;
  readonly #count: (level: LogLevel) => void;
  readonly #secrets = new Set<string>();
  #file: number | undefined;
  #releaseStdout: (() => void) | undefined;

  constructor(settings: Settings, count: (level: LogLevel) => void) {
    this.level = settings.get('LOG_LEVEL');
    this.#settings = settings;
    this.#count = count;
    for (const secret of settings.secrets()) this.hide(secret);
  }

  open(): void {
    ignoreStderrErrors();
    const path = this.#settings.get('LOG_FILE');
    if (path !== null && this.#settings.get('LOG_ENABLED')) {
      try {
        mkdirSync(dirname(path), { recursive: true });
        this.#file = openSync(path, this.#settings.get('LOG_FILE_APPEND') ? 'a' : 'w');
      } catch (cause) {
        throw new SettingsError(`LOG_FILE cannot be written: ${toError(cause).message}`, { cause });
      }
    }
    if (this.#settings.get('LOG_STDOUT')) {
      this.#releaseStdout = captureStdout((message) =>
        this.write({ level: 'INFO', name: 'stdout', message, fields: undefined }),
      );
    }
  }

  hide(secret: string): void {
    if (secret.length >= MIN_SECRET_LENGTH) this.#secrets.add(secret);
  }

  write(record: LogRecord): void {
    this.#count(record.level);
    if (!this.#settings.get('LOG_ENABLED')) return;

    const layout = this.#settings.get('LOG_FORMAT');
    const line = layout === 'json' ? formatJson(record, this.redact) : formatText(layout, record, this.redact);
    try {
      if (this.#file === undefined) process.stderr.write(`${line}\n`);
      else writeFileSync(this.#file, `${line}\n`);
    } catch {
      // A full disk must not end the crawl from inside a log call: the line goes to stderr.
      process.stderr.write(`${line}\n`);
    }
  }

  close(): void {
    this.#releaseStdout?.();
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  readonly redact = (text: string): string => {
    let clean = redactUrls(text);
    for (const secret of this.#secrets) clean = clean.replaceAll(secret, '***');
    return clean;
  };
}
