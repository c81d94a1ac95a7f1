// What a crawl needs only with `CHANGES_DIR`. The plugin loads this on first use.

export { PageStore } from './pages/page-store.js';
export { RevalidatePolicy } from './pages/revalidate-policy.js';
export { ComparePipeline } from './pipelines/compare-pipeline.js';
export { GonePipeline } from './pipelines/gone-pipeline.js';
export { Recrawl } from './recrawl.js';
