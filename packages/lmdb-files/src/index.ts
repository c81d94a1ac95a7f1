// Each package that uses this one has its own copy of the code, so no module here may keep state.

export { isFolderLocked, lockFolder } from './folder-lock.js';
export { openIfWhole } from './lmdb-file.js';
