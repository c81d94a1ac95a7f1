// For the types of this package's settings and meta keys.
import './settings.js';

export type { GotOptions } from './got-options.js';
export { H2DownloadHandler, HTTP11DownloadHandler } from './http-handler.js';
export { httpHandlers } from './plugin.js';
