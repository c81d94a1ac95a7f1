// For the types of this package's settings.
import './settings.js';

export { changes } from './plugin.js';
