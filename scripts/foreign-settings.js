// Finds where a package names a setting that neither it nor a package that it depends on declares. The compiler cannot
// see such a name, so each one must be listed here, and renaming the setting then fails this check.
import { packages, sourcesOf } from './packages.js';

/** By package, the settings of other packages that it reads or sets. Core may have none. */
const ALLOWED = {
  // A recrawl refuses some combinations, and changes two defaults.
  changes: ['FEEDS', 'FEED_STORE_EMPTY', 'SCHEDULER_URL', 'SQL_KEY', 'SQL_URL'],
  // The built-in spiders choose settings as a user's spider would.
  cli: [
    'AUTOTHROTTLE_ENABLED',
    'DEPTH_LIMIT',
    'HTTPCACHE_ENABLED',
    'HTTPPROXY_ENABLED',
    'LOGSTATS_INTERVAL',
    'RETRY_TIMES',
    'ROBOTSTXT_OBEY',
    'URLLENGTH_LIMIT',
  ],
  // Every TLS client trusts what HTTPS does.
  'download-handlers-browser': ['DOWNLOAD_VERIFY_CERTIFICATES'],
  'download-handlers-ftp': ['DOWNLOAD_CA_FILE', 'DOWNLOAD_VERIFY_CERTIFICATES'],
  // A redirect that will be followed does not need its whole body.
  'download-handlers-http': ['REDIRECT_ENABLED'],
  // The record of a failed request leaves out the default headers.
  extensions: ['DEFAULT_REQUEST_HEADERS', 'USER_AGENT'],
  // The storages cannot declare settings without core, so the feeds plugin does it for them.
  'feed-storages': [
    'FEED_STORAGE_TIMEOUT',
    'FEED_STORAGE_FTP_ACTIVE',
    'FEED_STORAGE_FTP_CA_FILE',
    'FEED_STORAGE_S3_ACL',
    'FEED_STORAGE_S3_ENCRYPTION',
    'FEED_STORAGE_S3_KMS_KEY_ID',
    'FEED_STORAGE_S3_STORAGE_CLASS',
    'AWS_REQUEST_CHECKSUM_CALCULATION',
    'GCS_PROJECT_ID',
    'GCS_ENDPOINT_URL',
    'FEED_STORAGE_GCS_ACL',
    'FEED_STORAGE_GCS_KMS_KEY_NAME',
    'FEED_STORAGE_GCS_STORAGE_CLASS',
  ],
  // The two schedulers refuse each other, and workers must not share a feed.
  jobs: ['SCHEDULER_URL'],
  'scheduler-redis': ['JOBDIR', 'FEEDS', 'FEED_URI'],
  // Files go to the same storages as feeds.
  'pipeline-media': ['FEED_STORAGES', 'FEED_STORAGES_BASE', 'FEED_TEMPDIR'],
  // The job server writes the command line of each job.
  server: ['FEEDS', 'FEED_UNDELIVERED_DIR', 'HTTPCACHE_DIR', 'JOBDIR', 'SCHEDULER_URL'],
};

const DECLARATIONS = /^export const \w+Settings =[^;]*?\{\n([\s\S]*?)^\}/gm;
const DECLARED_NAME = /^ {2}([A-Z][A-Z\d_]+):/gm;
/** A name as a whole string, a key or a property. One inside a message is only advice to the user. */
const NAME_IN_CODE = /'([A-Z][A-Z\d_]+)'|(?:[{,]\s+|^\s*)([A-Z][A-Z\d_]+):|(?<=\w)(?<!env)\.([A-Z][A-Z\d_]+)\b/gm;
const READ_BY_NAME = /settings\.get\w*\('([A-Z][A-Z\d_]+)'/g;

const matchesOf = (text, pattern) => [...text.matchAll(pattern)].map(([, ...groups]) => groups.find(Boolean));
const withoutComments = (text) => text.replace(/^\s*(\/\/|\/?\*).*$/gm, '');

/** The name of the package that declares each setting. */
function findOwners() {
  const owners = new Map();
  for (const found of packages) {
    const blocks = sourcesOf(found).flatMap(({ text }) => matchesOf(text, DECLARATIONS));
    for (const name of matchesOf(blocks.join('\n'), DECLARED_NAME)) owners.set(name, found.manifest.name);
  }
  return owners;
}

/** A message for each foreign setting that is not listed, and for each listed one that is no longer declared or used. */
export function* foreignSettingProblems() {
  const owners = findOwners();
  for (const found of packages) {
    const { folder, manifest } = found;
    const isAtHand = (name) => owners.get(name) === manifest.name || manifest.dependencies?.[owners.get(name)];
    const allowed = ALLOWED[folder] ?? [];
    const unused = new Set(allowed);

    for (const { file, text } of sourcesOf(found)) {
      const code = withoutComments(text);
      const declaredNames = matchesOf(code, NAME_IN_CODE).filter((name) => owners.has(name));
      for (const name of new Set([...declaredNames, ...matchesOf(code, READ_BY_NAME)])) {
        if (isAtHand(name)) continue;
        unused.delete(name);
        const where = `packages/${folder}/${file} names ${name}`;
        if (!owners.has(name)) yield `${where}, which no package declares.`;
        else if (!allowed.includes(name)) {
          yield `${where}, a setting of ${owners.get(name)}. Look for a trait, or list it in scripts/foreign-settings.js.`;
        }
      }
    }
    for (const name of unused) yield `scripts/foreign-settings.js lists ${name} for ${folder}, which has no such need.`;
  }
}
