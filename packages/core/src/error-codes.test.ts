import { DownloadError } from './download/download-error.js';
import { hasErrorCode } from './error-codes.js';

test('hasErrorCode takes anything that can be thrown', () => {
  const timeout = new DownloadError('TIMEOUT', 'too slow');
  expect(hasErrorCode(timeout, 'TLS_FAILED', 'TIMEOUT')).toBe(true);
  expect([timeout, new Error('x'), 'TLS_FAILED', null].filter((error) => hasErrorCode(error, 'TLS_FAILED'))).toEqual(
    [],
  );
});
