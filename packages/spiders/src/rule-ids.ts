import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import { DraglineError, type Request } from '@dragline/core';

// A queued request can outlive the process, and the spider's rules may be edited before it is downloaded. So besides
// its rule's index, it carries an id of the form `INDEX:LINKS:HANDLING`. LINKS is a hash of which links the rule takes,
// and HANDLING a hash of what it does with their pages. Either hash is enough to find the rule again.

const hashesByRule = new WeakMap<object, string>();

/** The id of each rule. `describe` is called only once for each rule. */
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

/** Represents a callback in a rule's id: by a method's name, or by the source of an inline function. */
export function describeCallback(callback: unknown): unknown {
  if (typeof callback !== 'function') return callback;
  // An inline function takes its name from the option that holds it, which would be the same for every rule.
  return ['', 'callback', 'errback'].includes(callback.name) ? String(callback) : callback.name;
}

function hash(value: unknown): string {
  const text = inspect(value, { sorted: true, breakLength: Infinity, maxArrayLength: null, maxStringLength: null });
  return createHash('sha256').update(text).digest('base64url').slice(0, 6);
}

/**
 * Finds the index, in `ids`, of the rule that made a request. It updates the request's `meta` if the rule has moved.
 */
export function findRule(request: Request, ids: readonly string[]): number {
  const { rule = -1, rule_id: id } = request.meta;
  // The index alone decides if the rule is unchanged, if there is no id (version 0.1 stored none), or if the user has
  // set `meta.rule` to another index than the id's.
  if (id === undefined || id === ids[rule] || !id.startsWith(`${rule}:`)) {
    if (rule in ids) return rule;
    throw unknownRule(request, 'came from no rule of this spider. Keep meta.rule when you replace meta.');
  }

  const [, links, handling] = id.split(':');
  const indexesWith = (part: string) => [...ids.keys()].filter((index) => ids[index].includes(part));
  const same = indexesWith(`:${links}:${handling}`);
  const sameLinks = indexesWith(`:${links}:`);
  const sameHandling = indexesWith(`:${handling}`);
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
