import { existsSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { redactStorageUri, storageScheme } from '@dragline/feed-storages';
import { describeStored } from '../delivery/delivery.js';
import { InPlaceOutput } from '../output/in-place-output.js';
import { SpoolFile } from '../output/spool-file.js';
import { isBeside } from '../output/spooled-output.js';
import { buildStorage } from '../planning/components.js';
import { buildExporter, type FeedHost, type Writer } from '../writing/open-writer.js';
import { type FileRecord, rewindFile } from './file-record.js';
import { JobOutput } from './job-output.js';
import { saveForeignLines } from './own-writes.js';

/** Brings a file back to where its job recorded it, to take more items or to be finished. */
export async function reopenWriter(host: FeedHost, record: FileRecord, takesItems: boolean): Promise<Writer> {
  const { crawler, plan } = host;
  const spool = host.spoolOf?.(record.id) ?? '';
  const given = await plan.template.expand(record.id, record.batchTime);
  const hasMoved = hasProjectMoved(given, record.uri, spool);
  // The name must stay as it was, but the password may have been put right since.
  const uri = hasMoved || redactStorageUri(given) === redactStorageUri(record.uri) ? given : record.uri;
  const storage = await buildStorage(crawler, uri, plan.contentType);
  const destination = { crawler, plan, uri, storage };
  if (takesItems) await storage.check?.();

  const onFailure = () => takesItems && host.onWriteFailure();
  let output: Writer['output'];
  if (record.inPlace) {
    const path = hasMoved && isBeside(storage) ? await storage.realPath() : record.inPlace;
    // After a clean stop, all that follows the mark is someone else's, and stays.
    const cut = record.stage === 'stored' ? undefined : () => saveForeignLines(host, path, record.size, spool);
    await rewindFile(path, record, cut);
    output = new InPlaceOutput(path, onFailure, spool);
  } else {
    await rewindFile(spool, record, async () => {});
    // Copying a file changes its time.
    const found = hasMoved && record.expected ? await describeStored(storage) : undefined;
    const expected = found && found.size === record.expected?.size ? found : record.expected;
    output = new JobOutput(destination, new SpoolFile(spool, onFailure), expected, record.kept);
  }
  const exporter = await buildExporter(host, output.file);
  if (record.exporter) exporter.resumeExporting(record.exporter);
  return { destination, output, exporter, isStarted: record.exporter !== null };
}

/**
 * Whether a relative feed must follow its project. A job that is only resumed from another folder keeps its files
 * where they were, so it takes more than a new current folder: the job has come along, or the old place is gone.
 */
function hasProjectMoved(given: string, recorded: string, inJob: string): boolean {
  if (storageScheme(given) !== '' || isAbsolute(given) || resolve(given) === recorded) return false;
  // For `out/a.csv`, the folder that held `out`.
  const oldFolder = recorded.endsWith(given) ? recorded.slice(0, -given.length) : dirname(recorded);
  return (isBelowHere(inJob) && !isBelowHere(recorded)) || !existsSync(oldFolder);
}

function isBelowHere(path: string): boolean {
  const way = relative('', path);
  return !way.startsWith('..') && !isAbsolute(way);
}
