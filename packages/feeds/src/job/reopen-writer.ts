import { existsSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { type FeedStorage, redactStorageUri, storageScheme } from '@dragline/feed-storages';
import { type DestinationState, loadState, readState } from '../delivery/destination-state.js';
import { InPlaceOutput } from '../outputs/in-place-output.js';
import { SpoolFile } from '../outputs/spool-file.js';
import { isLocalFile } from '../outputs/spooled-output.js';
import { buildStorage } from '../planning/components.js';
import { buildExporter, type FeedHost, type Writer } from '../writing/open-writer.js';
import { type FileRecord, rewindFile } from './file-record.js';
import { JobOutput } from './job-output.js';
import { saveForeignLines } from './own-writes.js';

/** Restores a file to the state that its job recorded, so that it can take more items or be finished. */
export async function reopenWriter(host: FeedHost, record: FileRecord, takesItems: boolean): Promise<Writer> {
  const { crawler, plan } = host;
  const jobPath = host.jobPathOf?.(record.id) ?? '';
  const currentUri = await plan.template.expand(record.id, record.batchTime);
  const hasMoved = hasProjectMoved(currentUri, record.uri, jobPath);
  // The recorded URI holds, unless the project has moved or the two differ only in a password that was corrected.
  const isSameButForPassword = redactStorageUri(currentUri) === redactStorageUri(record.uri);
  const uri = hasMoved || isSameButForPassword ? currentUri : record.uri;
  const storage = await buildStorage(crawler, uri, plan.contentType);
  const destination = { crawler, plan, uri, storage };
  if (takesItems) await storage.check?.();

  const onFailure = () => takesItems && host.onWriteFailure();
  let output: Writer['output'];
  if (record.inPlace) {
    const path = hasMoved && isLocalFile(storage) ? await storage.realPath() : record.inPlace;
    // Once the file is stored, whatever follows the mark was added by someone else, and is left in place.
    const saveForeign = () => saveForeignLines(host, path, record.size, jobPath);
    await rewindFile(path, record, record.stage === 'stored' ? undefined : saveForeign);
    output = new InPlaceOutput(path, onFailure, jobPath);
  } else {
    // Nobody else writes to a spool, so there is nothing to save before it is cut back.
    await rewindFile(jobPath, record, async () => {});
    const recorded = loadState(record.expected);
    const expected = hasMoved ? await expectedAfterMove(storage, recorded) : recorded;
    output = new JobOutput(destination, new SpoolFile(jobPath, onFailure), expected, record.kept);
  }
  const exporter = await buildExporter(host, output.file);
  if (record.exporter) exporter.resumeExporting(record.exporter);
  return { destination, output, exporter, isStarted: record.exporter !== null };
}

/** Copying a project changes its files' modification times, so there a file of the same size counts as the same. */
async function expectedAfterMove(storage: FeedStorage, recorded: DestinationState): Promise<DestinationState> {
  if (recorded.kind !== 'present') return recorded;
  const found = await readState(storage);
  return found.kind === 'present' && found.size === recorded.size ? found : recorded;
}

/**
 * Whether a feed with a relative path must follow its project to a new folder. A new current folder is not enough, as a
 * job that is merely resumed from elsewhere keeps its files where they were. The project counts as moved if the job is
 * inside the current folder while the recorded file is not, or if the old folder is gone.
 */
function hasProjectMoved(currentUri: string, recordedPath: string, jobPath: string): boolean {
  const isRelativePath = storageScheme(currentUri) === '' && !isAbsolute(currentUri);
  if (!isRelativePath || resolve(currentUri) === recordedPath) return false;
  // For `out/a.csv`, this is the folder that held `out`.
  const oldFolder = recordedPath.endsWith(currentUri)
    ? recordedPath.slice(0, -currentUri.length)
    : dirname(recordedPath);
  const hasJobComeAlong = isInCurrentFolder(jobPath) && !isInCurrentFolder(recordedPath);
  return hasJobComeAlong || !existsSync(oldFolder);
}

function isInCurrentFolder(path: string): boolean {
  const relativePath = relative('', path);
  return !relativePath.startsWith('..') && !isAbsolute(relativePath);
}
