// What a crawl needs only with `CHANGES_DIR`. The plugin loads this on first use.

export { ComparePipeline } from './compare-pipeline.js';
export { GonePipeline } from './gone-pipeline.js';
export { PageStore } from './pages/page-store.js';
export { RevalidatePolicy } from './pages/revalidate-policy.js';
export { Recrawl } from './recrawl.js';
