export { findByteOrderMark } from './byte-order-marks.js';
export { codecOf } from './names.js';
export { repairUtf8 } from './repair-utf8.js';
export { decodeTextFile, textFileDecoder } from './text-file.js';
export { type StreamDecoder, unicodeDecoder } from './unicode-decoder.js';
