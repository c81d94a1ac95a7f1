// For the types of this package's settings.
import './settings.js';

export { jobs } from './plugin.js';
export { readJobReport } from './status.js';
