import type { DownloadError, DownloadErrorCode } from './download/download-error.js';
import type {
  CloseSpider,
  DraglineError,
  DropItem,
  IgnoreRequest,
  NotSupported,
  SettingsError,
  StopDownload,
} from './errors.js';
import type { InvalidItem } from './items/validation.js';

/**
 * The codes that an errback or a `catch` in a spider may meet, and the class of the error that has each.
 * Packages add theirs by declaration merging.
 */
export interface ErrorsByCode extends Record<DownloadErrorCode, DownloadError> {
  IGNORE_REQUEST: IgnoreRequest;
  CRAWL_ENDED: IgnoreRequest;
  NOT_SUPPORTED: NotSupported;
  STOP_DOWNLOAD: StopDownload;
  CLOSE_SPIDER: CloseSpider;
  DROP_ITEM: DropItem;
  INVALID_ITEM: InvalidItem | DraglineError;
  INVALID_SETTINGS: SettingsError;
  INVALID_URL: DraglineError;
  INVALID_REQUEST: DraglineError;
  INVALID_JSON: DraglineError;
  INVALID_FORM: DraglineError;
  FORM_NOT_FOUND: DraglineError;
  BUTTON_NOT_FOUND: DraglineError;
}

export type ErrorCode = keyof ErrorsByCode;

/**
 * Whether an error has one of the codes. A misspelt code does not compile, and the error is narrowed to its class.
 *
 * @example
 * ```ts
 * onError(error: Error) {
 *   if (hasErrorCode(error, 'HTTP_ERROR')) this.logger.info(`Status ${error.response.status}`);
 * }
 * ```
 */
export function hasErrorCode<Code extends ErrorCode>(
  error: unknown,
  ...codes: readonly Code[]
): error is ErrorsByCode[Code] & { readonly code: Code } {
  return typeof error === 'object' && error !== null && 'code' in error && codes.includes(error.code as Code);
}
