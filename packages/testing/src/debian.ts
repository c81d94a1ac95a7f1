import { existsSync } from 'node:fs';

/** Where `.ci/unpack-ftp-servers` puts the packages that cannot be installed beside vsftpd. */
const UNPACKED = '/opt/dragline-ftp-servers';

/** The Debian packages that tests use, each with a path that shows it to be installed. `.ci/run` installs them. */
export const DEBIAN_PACKAGES = {
  chromium: '/usr/bin/chromium',
  'libnss3-tools': '/usr/bin/certutil',
  microsocks: '/usr/bin/microsocks',
  'nginx-light': '/usr/sbin/nginx',
  'openssh-server': '/usr/sbin/sshd',
  postgresql: '/usr/lib/postgresql/15/bin/postgres',
  'postgresql-doc-15': '/usr/share/doc/postgresql-doc-15/html',
  'proftpd-core': `${UNPACKED}/usr/sbin/proftpd`,
  'pure-ftpd': `${UNPACKED}/usr/sbin/pure-ftpd`,
  'python3-openpyxl': '/usr/lib/python3/dist-packages/openpyxl',
  'python3-pyftpdlib': '/usr/lib/python3/dist-packages/pyftpdlib',
  'python3-scrapy': '/usr/lib/python3/dist-packages/scrapy',
  'python3.11-doc': '/usr/share/doc/python3.11/html',
  'redis-server': '/usr/bin/redis-server',
  time: '/usr/bin/time',
  tinyproxy: '/usr/bin/tinyproxy',
  vsftpd: '/usr/sbin/vsftpd',
  wget2: '/usr/bin/wget2',
} as const;

export type DebianPackage = keyof typeof DEBIAN_PACKAGES;

export function missingPackages(packages: readonly DebianPackage[]): DebianPackage[] {
  return packages.filter((name) => !existsSync(DEBIAN_PACKAGES[name]));
}

/** A suite that needs Debian packages. Without them it is skipped and says which; with `REQUIRE_PEERS` set, it fails. */
export function describeWith(packages: readonly DebianPackage[], title: string, suite: () => void): void {
  const missing = missingPackages(packages);
  if (missing.length === 0) {
    describe(title, suite);
    return;
  }
  const installable = missing.filter((name) => !DEBIAN_PACKAGES[name].startsWith(UNPACKED));
  const commands = installable.length > 0 ? [`apt-get install ${installable.join(' ')}`] : [];
  if (installable.length < missing.length) commands.push('.ci/unpack-ftp-servers');
  const reason = `"${title}" needs: ${commands.join(' && ')}`;
  if (process.env.REQUIRE_PEERS) test(title, () => Promise.reject(new Error(reason)));
  else {
    process.stderr.write(`Skipped: ${reason}\n`);
    describe.skip(title, suite);
  }
}
