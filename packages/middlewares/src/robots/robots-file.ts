import { escapeBytes, readRobotsLines } from '@dragline/core/internal';
import { UserAgent } from './user-agent.js';

interface Rule {
  readonly allows: boolean;
  /** The pattern's literal parts, between its wildcards. */
  readonly parts: readonly string[];
  /** Whether it ended in `$`. */
  readonly isAnchored: boolean;
  /** The pattern's length. Of the rules that match, the longest wins. */
  readonly length: number;
}

interface Group {
  readonly agents: string[];
  readonly rules: Rule[];
  crawlDelay?: number;
}

/** What a robots.txt says to one crawler. */
export interface RobotsRules {
  /** Takes a path and query, as they are sent. */
  allows(path: string): boolean;
  /** Seconds, or 0. */
  readonly crawlDelay: number;
}

/** RFC 9309 asks that at least 500 KiB be read. */
export const MAX_BYTES = 512 * 1024;

/** A parsed robots.txt (RFC 9309). */
export class RobotsFile {
  readonly #groups: Group[] = [];
  /** A crawl nearly always has one user agent. */
  #last: { userAgent: string; rules: RobotsRules } | undefined;

  constructor(body: Buffer) {
    let group: Group | undefined;
    let previous: string | undefined;
    for (const { field, value } of readRobotsLines(wholeLinesOf(body))) {
      // A sitemap belongs to no group, and so ends none.
      if (field === 'sitemap') continue;
      if (field === 'user-agent') {
        // Consecutive `User-agent` lines share a group.
        if (!group || previous !== field) {
          group = { agents: [], rules: [] };
          this.#groups.push(group);
        }
        group.agents.push(value);
      } else if (field === 'allow' || field === 'disallow') {
        group?.rules.push(...toRules(value, field === 'allow'));
      } else if (field === 'crawl-delay' && group) {
        group.crawlDelay = Math.max(0, Number.parseFloat(value) || 0);
      }
      previous = field;
    }
  }

  /** The rules of the groups that name a product in `userAgent`, or else of those for `*`. */
  rulesFor(userAgent: string): RobotsRules {
    if (this.#last?.userAgent !== userAgent) this.#last = { userAgent, rules: this.#select(userAgent) };
    return this.#last.rules;
  }

  #select(userAgent: string): RobotsRules {
    const chosen = new UserAgent(userAgent).choose(this.#groups.flatMap(({ agents }) => agents));
    const groups = this.#groups.filter(({ agents }) => agents.some((agent) => chosen.has(agent)));
    // The first rule that matches decides: the longest, or `Allow` in a tie.
    const rules = groups
      .flatMap((group) => group.rules)
      .sort((a, b) => b.length - a.length || Number(b.allows) - Number(a.allows));

    return {
      crawlDelay: groups.reduce((longest, { crawlDelay = 0 }) => Math.max(longest, crawlDelay), 0),
      allows(path) {
        const normal = normalize(path);
        if (path === '/robots.txt') return true;
        return rules.find((rule) => matches(rule, normal))?.allows ?? true;
      },
    };
  }
}

/** Cuts the file at the limit. A line that straddles it is dropped, as half a rule would match more than the whole. */
function wholeLinesOf(body: Buffer): Buffer {
  if (body.length <= MAX_BYTES) return body;
  const lastBreak = Math.max(...['\n', '\r'].map((mark) => body.lastIndexOf(mark, MAX_BYTES)));
  return body.subarray(0, lastBreak + 1);
}

function toRules(value: string, allows: boolean): Rule[] {
  if (value === '') return [];
  // Paths are compared octet by octet. As in Protego, one that lacks its first slash is taken to begin at the root.
  const pattern = escapeBytes(Buffer.from(value.startsWith('/') ? value : `/${value}`).toString('latin1'));
  // To Google's parser and to Protego, an index page that is allowed is allowed under its folder's URL too.
  const folder = allows ? pattern.replace(/\/index\.html?$/, '/$') : pattern;
  return [...new Set([pattern, folder])].map((each) => toRule(each, allows));
}

function toRule(pattern: string, allows: boolean): Rule {
  const isAnchored = pattern.endsWith('$');
  const parts = (isAnchored ? pattern.slice(0, -1) : pattern).split('*').map(normalize);
  return { allows, parts, isAnchored, length: parts.join('*').length + Number(isAnchored) };
}

/**
 * Gives each octet one spelling. Unreserved ones are unescaped, and those special to a URL or a pattern are escaped.
 */
function normalize(path: string): string {
  return path.replace(/%([\da-f]{2})|[\p{Cc} "$'*<>^`{|}]/giu, (text, hex: string | undefined) => {
    const code = hex === undefined ? text.charCodeAt(0) : Number.parseInt(hex, 16);
    const char = String.fromCharCode(code);
    return /[\w.~-]/.test(char) ? char : `%${code.toString(16).toUpperCase().padStart(2, '0')}`;
  });
}

/** Matches each literal part at its first occurrence, so no pattern can cause backtracking. */
function matches({ parts, isAnchored }: Rule, path: string): boolean {
  if (!path.startsWith(parts[0])) return false;
  let end = parts[0].length;
  for (let index = 1; index < parts.length; index++) {
    const at = path.indexOf(parts[index], end);
    if (at < 0) return false;
    end = at + parts[index].length;
  }
  if (!isAnchored) return true;
  const hasWildcard = parts.length > 1;
  return hasWildcard ? path.endsWith(parts[parts.length - 1]) : end === path.length;
}
