import { syncAndMark } from '../job/file-record.js';
import { SpoolFile } from './spool-file.js';

// Linux takes writes to /dev/null but refuses to sync it, which shows whether a sync was asked for.
(process.platform === 'linux' ? test : test.skip)('a job marks a file only once it is on the disk', () => {
  const file = new SpoolFile('/dev/null', () => {});
  file.write('item');
  expect(() => syncAndMark(file)).toThrow('fdatasync');
  file.abandon();
});
