// What `dragline serve` and `dragline deploy` run. It is no part of the public API, and may change in any release.

export { type DeployTarget, deployVersion } from './job-server/deploy/client.js';
export { packProject } from './job-server/deploy/pack.js';
export { startJobServer } from './job-server/job-server.js';
