import { buildComponent, type Crawler, DraglineError, type Logger } from '@dragline/core';
import { type BaseItemExporter, ExportError } from '@dragline/exporters';
import { JobOutput } from '../job/job-output.js';
import { reasonOf } from '../names.js';
import { InPlaceOutput } from '../outputs/in-place-output.js';
import type { Destination, Output } from '../outputs/output.js';
import { isLocalFile, SpooledOutput } from '../outputs/spooled-output.js';
import { StreamOutput } from '../outputs/stream-output.js';
import type { FeedPlan } from '../planning/feed-plan.js';

/** What a file needs of its feed. */
export interface FeedHost {
  readonly crawler: Crawler;
  readonly plan: FeedPlan;
  readonly logger: Logger;
  /** In a job only: the path in the job's folder for a file's spool, or for the note of its last write. */
  readonly jobPathOf?: ((batchId: number) => string) | undefined;
  warn(message: string): void;
  /** A write has failed, and no more can be made. */
  onWriteFailure(): void;
}

/** An exporter and what it writes to. */
export interface Writer {
  readonly destination: Destination;
  readonly output: Output;
  readonly exporter: BaseItemExporter;
  /** Whether `startExporting` has run, or is not needed because the exporter is appending to an old export. */
  isStarted: boolean;
}

/**
 * Opens a new file of a feed, in the first of these ways that fits:
 *
 * 1. As a stream, for stdout, a pipe or a device.
 * 2. In place, for a local file in an append-only format that replaces no old file.
 * 3. Through a spool, which begins as a copy of the old file if the feed appends.
 */
export async function openWriter(
  host: FeedHost,
  destination: Destination,
  batchId: number,
  isFirst: boolean,
): Promise<Writer> {
  const { plan, storage } = destination;
  const onFailure = () => host.onWriteFailure();
  const jobPath = host.jobPathOf?.(batchId);
  const build = (output: Output) => buildWriter(host, destination, output);
  const spool = async (copiesOld: boolean) => {
    const outputClass = jobPath ? JobOutput : SpooledOutput;
    return build(await outputClass.open(destination, copiesOld, onFailure, jobPath));
  };

  const stream = await storage.openStream?.();
  if (stream) return build(new StreamOutput(stream, plan.postProcessors, onFailure));
  if (!plan.overwrite && !storage.retrieve) {
    host.warn(`${storage.constructor.name} cannot add to a file, so any old one is replaced.`);
    return spool(false);
  }

  try {
    const isAppendOnly = plan.exporter.isAppendOnly && plan.postProcessors.length === 0 && !plan.batch;
    if (isAppendOnly && isLocalFile(storage)) {
      const replacesOldFile = plan.overwrite && (await storage.stat());
      if (!replacesOldFile) return await build(new InPlaceOutput(await storage.realPath(), onFailure, jobPath));
    }
    return await spool(!plan.overwrite);
  } catch (error) {
    if (!(error instanceof ExportError && error.code === 'CANNOT_APPEND')) throw error;
    // A later file already has items waiting, and a dated one is unlikely to exist, so these go on with an empty spool.
    // Nothing is lost by that: the delivery refuses to overwrite a file that it finds.
    if (!isFirst || plan.template.isDated) return spool(false);
    const advice = 'To replace it, use -O or the option overwrite';
    throw new DraglineError('CANNOT_APPEND', `the old file cannot be added to. ${reasonOf(error)}. ${advice}.`);
  }
}

export function buildExporter(host: FeedHost, file: Output['file']): Promise<BaseItemExporter> {
  const { crawler, plan } = host;
  const options = { onWarning: (message: string) => host.warn(message), ...plan.exporterOptions };
  return buildComponent(plan.exporter, crawler, file, options);
}

async function buildWriter(host: FeedHost, destination: Destination, output: Output): Promise<Writer> {
  const { file, old } = output;
  try {
    const exporter = await buildExporter(host, file);
    if (old) await exporter.appendExporting(old);
    return { destination, output, exporter, isStarted: old !== undefined };
  } catch (error) {
    await output.discard();
    throw error;
  }
}
