export { findByteOrderMark } from './byte-order-marks.js';
export { mendUtf8 } from './mend-utf8.js';
export { codecOf } from './names.js';
export { decodeTextFile, textFileDecoder } from './text-file.js';
export { type StreamDecoder, unicodeDecoder } from './unicode-decoder.js';
