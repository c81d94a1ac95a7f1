import { SettingsError } from '@dragline/core';
import { BaseItemExporter } from '@dragline/exporters';
import type { FeedPlan } from '../planning/feed-plan.js';

/** What must stay the same for a later run to go on with a feed's files. It holds no password. */
export function describeFeed({ template, format, exporterOptions, postProcessors, batch }: FeedPlan): string {
  const options = Object.entries(exporterOptions).flatMap(([name, value]) =>
    value === null || (name === 'indent' && value === 0) ? [] : `${name}=${JSON.stringify(value)}`,
  );
  const steps = postProcessors.map((step) => step.constructor.name);
  return `${template.shown} (${[format, ...options.sort(), ...steps, ...(batch ? ['batched'] : [])].join(', ')})`;
}

/** Items that went to one feed before a resume and to another after it would leave both incomplete. */
export function checkSameFeeds(before: readonly string[], now: readonly string[]): void {
  if (before.length === now.length && now.every((feed) => before.includes(feed))) return;
  const list = (feeds: readonly string[]) => feeds.join(' and ') || 'no feed';
  throw new SettingsError(
    `The job began with ${list(before)}, and cannot go on with ${list(now)}. ` +
      'Resume it with the same feeds, or start afresh with another JOBDIR.',
  );
}

/** An exporter with a beginning or an end of its own may hold rows or state that it has not written. */
export function checkResumable({ exporter, template }: FeedPlan): void {
  let type: object | null = exporter.prototype instanceof BaseItemExporter ? exporter.prototype : null;
  for (; type; type = Object.getPrototypeOf(type)) {
    if (Object.hasOwn(type, 'resumeExporting')) return;
    if (Object.hasOwn(type, 'startExporting') || Object.hasOwn(type, 'finishExporting')) break;
  }
  throw new SettingsError(
    `The feed ${template.shown} cannot be resumed, so it cannot be part of a job. ` +
      `${exporter.name} must extend BaseItemExporter and define resumeExporting().`,
  );
}
