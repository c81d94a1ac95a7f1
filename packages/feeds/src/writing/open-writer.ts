import { buildComponent, type Crawler, DraglineError, type Logger } from '@dragline/core';
import { type BaseItemExporter, ExportError } from '@dragline/exporters';
import { JobOutput } from '../job/job-output.js';
import { reasonOf } from '../names.js';
import { InPlaceOutput } from '../output/in-place-output.js';
import type { Destination, Output } from '../output/output.js';
import { isBeside, SpooledOutput } from '../output/spooled-output.js';
import { StreamOutput } from '../output/stream-output.js';
import type { FeedPlan } from '../planning/feed-plan.js';

/** What a file needs of its feed. */
export interface FeedHost {
  readonly crawler: Crawler;
  readonly plan: FeedPlan;
  readonly logger: Logger;
  /** In a job, the path in its folder that is a file's own. */
  readonly spoolOf?: ((batchId: number) => string) | undefined;
  warn(message: string): void;
  /** A write has failed, and no more can be made. */
  onWriteFailure(): void;
}

/** An exporter and what it writes to. */
export interface Writer {
  readonly destination: Destination;
  readonly output: Output;
  readonly exporter: BaseItemExporter;
  /** Whether `startExporting` has run, or is not needed because the exporter has taken up an old export. */
  isStarted: boolean;
}

/** Chooses the way to a destination: as a stream, in place, or through a spool that may begin with the old file. */
export async function openWriter(
  host: FeedHost,
  destination: Destination,
  batchId: number,
  isFirst: boolean,
): Promise<Writer> {
  const { plan, storage } = destination;
  const onFailure = () => host.onWriteFailure();
  const inJob = host.spoolOf?.(batchId);
  const build = (output: Output) => buildWriter(host, destination, output);
  const spool = async (copiesOld: boolean) =>
    build(await (inJob ? JobOutput : SpooledOutput).open(destination, copiesOld, onFailure, inJob));

  const stream = await storage.openStream?.();
  if (stream) return build(new StreamOutput(stream, plan.postProcessors, onFailure));
  if (!plan.overwrite && !storage.retrieve) {
    host.warn(`${storage.constructor.name} cannot add to a file, so any old one is replaced.`);
    return spool(false);
  }

  try {
    const isDirect = plan.exporter.isAppendOnly && plan.postProcessors.length === 0 && !plan.batch;
    if (isDirect && isBeside(storage) && !(plan.overwrite && (await storage.stat()))) {
      return await build(new InPlaceOutput(await storage.realPath(), onFailure, inJob));
    }
    return await spool(!plan.overwrite);
  } catch (error) {
    if (!(error instanceof ExportError && error.code === 'CANNOT_APPEND')) throw error;
    // With items in hand, or no old file to be expected, go on: the delivery will not replace what it finds.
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
