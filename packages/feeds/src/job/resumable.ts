import { SettingsError } from '@dragline/core';
import { BaseItemExporter } from '@dragline/exporters';
import type { FeedPlan } from '../planning/feed-plan.js';

/**
 * Describes what must stay the same for a later run to go on with a feed's files. It holds no password.
 * Jobs store each feed's state under this text, so its form must not change.
 */
export function describeFeed({ template, format, exporterOptions, postProcessors, batch }: FeedPlan): string {
  const isDefault = (name: string, value: unknown) => value === null || (name === 'indent' && value === 0);
  const options = Object.entries(exporterOptions)
    .filter(([name, value]) => !isDefault(name, value))
    .map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  const traits = [format, ...options.sort(), ...postProcessors.map((step) => step.constructor.name)];
  if (batch) traits.push('batched');
  return `${template.displayUri} (${traits.join(', ')})`;
}

/** Throws if the feeds have changed since the job began, which would leave both the old and the new incomplete. */
export function checkSameFeeds(before: readonly string[], now: readonly string[]): void {
  if (before.length === now.length && now.every((feed) => before.includes(feed))) return;
  const list = (feeds: readonly string[]) => feeds.join(' and ') || 'no feed';
  throw new SettingsError(
    `The job began with ${list(before)}, and cannot go on with ${list(now)}. ` +
      'Resume it with the same feeds, or start afresh with another JOBDIR.',
  );
}

/** Throws if a job could not resume a feed's exporter. */
export function checkResumable({ exporter, template }: FeedPlan): void {
  if (exporter.prototype instanceof BaseItemExporter && canResume(exporter.prototype)) return;
  throw new SettingsError(
    `The feed ${template.displayUri} cannot be resumed, so it cannot be part of a job. ` +
      `${exporter.name} must extend BaseItemExporter and define resumeExporting().`,
  );
}

/**
 * A class that overrides `startExporting` or `finishExporting` may hold rows or state that an inherited
 * `resumeExporting` knows nothing of. So that must be defined in the same class, or in a subclass of it.
 */
function canResume(prototype: object): boolean {
  for (let type: object | null = prototype; type; type = Object.getPrototypeOf(type)) {
    if (Object.hasOwn(type, 'resumeExporting')) return true;
    if (Object.hasOwn(type, 'startExporting') || Object.hasOwn(type, 'finishExporting')) return false;
  }
  return false;
}
