import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import { DraglineError, type Request } from '@dragline/core';

// A queued request outlives the process, and the spider's rules may be edited before it is downloaded. So beside its
// rule's place it carries an id, `PLACE:LINKS:HANDLING`, with a hash of which links the rule takes and a hash of what it
// does with their pages. Either hash is enough to find the rule again.

const hashesByRule = new WeakMap<object, string>();

/** The id of each rule. `describe` is asked once for a rule. */
export function ruleIds<Rule extends object>(
  rules: readonly Rule[],
  describe: (rule: Rule) => [links: unknown, handling: unknown],
): string[] {
  return rules.map((rule, index) => {
    const hashes = hashesByRule.get(rule) ?? describe(rule).map(hash).join(':');
    hashesByRule.set(rule, hashes);
    return `${index}:${hashes}`;
  });
}

/** What stands for a callback in a rule's id: a method's name, or the source of a function that has no name of its own. */
export function describeCallback(callback: unknown): unknown {
  if (typeof callback !== 'function') return callback;
  return ['', 'callback', 'errback'].includes(callback.name) ? String(callback) : callback.name;
}

function hash(value: unknown): string {
  const text = inspect(value, { sorted: true, breakLength: Infinity, maxArrayLength: null, maxStringLength: null });
  return createHash('sha256').update(text).digest('base64url').slice(0, 6);
}

/** The place, among the rules with these ids, of the one that made a request. Its `meta` is brought up to date. */
export function findRule(request: Request, ids: readonly string[]): number {
  const { rule = -1, rule_id: id } = request.meta;
  // Version 0.1 stored no id, and a place that differs from the id's was set by the user.
  if (id === undefined || id === ids[rule] || !id.startsWith(`${rule}:`)) {
    if (rule in ids) return rule;
    throw unknownRule(request, 'came from no rule of this spider. Keep meta.rule when you replace meta.');
  }

  const [, links, handling] = id.split(':');
  const placesOf = (part: string) => [...ids.keys()].filter((index) => ids[index].includes(part));
  const [same, sameLinks, sameHandling] = [`:${links}:${handling}`, `:${links}:`, `:${handling}`].map(placesOf);
  const found = same.at(0) ?? (sameLinks.length === 1 ? sameLinks[0] : sameHandling.at(0));
  if (found === undefined) {
    const advice = 'Put the rule back until the job has finished, or start a new job.';
    throw unknownRule(request, `was queued by a rule that the spider no longer has. ${advice}`);
  }
  request.meta.rule = found;
  request.meta.rule_id = ids[found];
  return found;
}

function unknownRule(request: Request, problem: string): Error {
  return new DraglineError('UNKNOWN_RULE', `${request} ${problem}`);
}
