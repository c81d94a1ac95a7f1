export { sqlPipeline } from './plugin.js';
export type { SqlColumnType } from './schema/column-values.js';
export type { SqlTableOptions } from './settings.js';
export { tableItem } from './table-item.js';
