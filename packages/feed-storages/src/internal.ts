// What Dragline's own packages share. It is no part of the public API, and may change in any release.

export { awsSettings } from './remote/aws-settings.js';
export { S3Clients } from './remote/s3-clients.js';
