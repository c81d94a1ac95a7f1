import { createRequire } from 'node:module';
import type { Chrono } from 'chrono-node';
import { ExtractError } from '../errors.js';

/** chrono's languages, in the order in which they are tried. */
export const LANGUAGES = 'en de fr es pt it nl sv fi ru uk ja zh vi id ar'.split(' ');

/** The language of a tag such as `pt-BR`. */
export function languageOf(tag: string): string {
  const language = /^([a-z]{2})(?:-[a-z]{4})?(?:-(?:[a-z]{2}|\d{3}))?$/i.exec(tag)?.[1].toLowerCase();
  if (language && LANGUAGES.includes(language)) return language;
  throw new ExtractError(
    'INVALID_ARGUMENT',
    `parseDate() does not know the language "${tag}". It knows ${LANGUAGES.join(', ')}.`,
  );
}

const parsers = new Map<string, Chrono>();

/** Each language loads on first use. */
export function parserFor(language: string): Chrono {
  const parser: Chrono = parsers.get(language) ?? createRequire(import.meta.url)(`chrono-node/${language}`).casual;
  parsers.set(language, parser);
  return parser;
}
