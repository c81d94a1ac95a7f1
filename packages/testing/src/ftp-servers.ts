import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { onCleanup } from './cleanup.js';
import { DEBIAN_PACKAGES } from './debian.js';
import { freePort } from './http-server.js';
import { PYTHON, startDaemon } from './processes.js';
import { tempDir } from './temp-dir.js';
import { createCertificate } from './tls.js';

export interface FtpServer {
  /** Such as `ftp://127.0.0.1:41234`, with no credentials and no slash at the end. */
  readonly url: string;
  readonly port: number;
  /** With TLS, the certificate to trust, and a file that holds it. */
  readonly ca?: string;
  readonly caFile?: string;
}

const PYFTPDLIB = `
import json, logging, sys
from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib import handlers
from pyftpdlib.servers import FTPServer
options = json.loads(sys.argv[1])
logging.basicConfig(level=logging.ERROR)
# At a session's end, pyftpdlib stops polling the descriptor of its last active connection, which by then may be another
# session's. That session would never be answered again.
def forget_descriptor(self, map=None, unregister=handlers.ActiveDTP.del_channel):
    unregister(self)
    self._fileno = None
handlers.ActiveDTP.del_channel = forget_descriptor
FTPHandler = handlers.FTPHandler
if 'certificate' in options:
    FTPHandler = handlers.TLS_FTPHandler
    FTPHandler.certfile, FTPHandler.keyfile = options['certificate']['certFile'], options['certificate']['keyFile']
    FTPHandler.tls_control_required = FTPHandler.tls_data_required = True
FTPHandler.authorizer = DummyAuthorizer()
FTPHandler.authorizer.add_user(options['user'], options['password'], options['root'], perm='elradfmwMT')
FTPHandler.auth_failed_timeout = 0
if not options['mlsd']:
    FTPHandler.proto_cmds = {name: spec for name, spec in FTPHandler.proto_cmds.items() if not name.startswith('MLS')}
server = FTPServer(('127.0.0.1', options['port']), FTPHandler)
server.max_cons_per_ip = options['maxSessions']
server.serve_forever()
`;

/** Serves `root` for reading and writing, to one user. Past `maxSessions` it answers 421. */
export async function startPyftpdlib(
  root: string,
  { user = 'anonymous', password = '', maxSessions = 0, mlsd = true, tls = false } = {},
): Promise<FtpServer> {
  const port = await freePort();
  const certificate = tls ? createCertificate() : undefined;
  const options = JSON.stringify({ root, port, user, password, maxSessions, mlsd, certificate });
  await startDaemon(PYTHON, ['-W', 'ignore', '-c', PYFTPDLIB, options], port);
  return { url: `${tls ? 'ftps' : 'ftp'}://127.0.0.1:${port}`, port, ca: certificate?.ca, caFile: certificate?.caFile };
}

/**
 * Serves `root` to anonymous users; with TLS it demands session reuse. Started by root, vsftpd confines users to `root`,
 * and they may write only in its subfolders that are open to all. Otherwise it cannot confine them: `url` then ends in
 * the path of `root`.
 */
export async function startVsftpd(
  root: string,
  { tls, config = {} }: { tls?: 'explicit' | 'implicit'; config?: Record<string, string | number> } = {},
): Promise<FtpServer> {
  const dir = tempDir();
  const port = await freePort();
  const isRoot = userInfo().uid === 0;
  const certificate = tls && createCertificate();
  chmodSync(root, 0o755);
  chmodSync(dir, 0o755);
  const yes = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, 'YES']));
  const settings = {
    ...yes('listen anonymous_enable write_enable anon_upload_enable anon_mkdir_write_enable anon_other_write_enable'),
    listen_address: '127.0.0.1',
    listen_port: port,
    anon_root: root,
    anon_umask: '022',
    ftp_username: 'ftp',
    secure_chroot_dir: dir,
    run_as_launching_user: isRoot ? 'NO' : 'YES',
    // Containers allow neither its sandbox nor its namespaces.
    seccomp_sandbox: 'NO',
    isolate: 'NO',
    isolate_network: 'NO',
    ...(certificate && {
      ...yes('ssl_enable allow_anon_ssl force_anon_logins_ssl force_anon_data_ssl require_ssl_reuse'),
      implicit_ssl: tls === 'implicit' ? 'YES' : 'NO',
      ssl_ciphers: 'HIGH',
      rsa_cert_file: certificate.certFile,
      rsa_private_key_file: certificate.keyFile,
    }),
    ...config,
  };
  const file = join(dir, 'vsftpd.conf');
  writeFileSync(
    file,
    Object.entries(settings)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
  );
  await startDaemon(DEBIAN_PACKAGES.vsftpd, [file], port);
  const url = `${tls ? 'ftps' : 'ftp'}://127.0.0.1:${port}${isRoot ? '' : root}`;
  return { url, port, ca: certificate?.ca, caFile: certificate?.caFile };
}

/** The user `nobody`, as whom Pure-FTPd and ProFTPD serve. They must be started by root. */
const NOBODY = 65534;

/** Serves `root` to the user `me` with any password, which `url` holds. `args` are further options, such as `-L 100:5`. */
export async function startPureFtpd(root: string, ...args: string[]): Promise<FtpServer> {
  const dir = tempDir();
  const port = await freePort();
  chmodSync(root, 0o755);
  // Its anonymous folder cannot be chosen, so logins are answered here, in the protocol of pure-authd.
  const answer = `auth_ok:1\nuid:${NOBODY}\ngid:${NOBODY}\ndir:${root}\nend\n`;
  const logins = createServer((socket) => socket.once('data', () => socket.end(answer)).on('error', () => {}));
  onCleanup(() => logins.close());
  await once(logins.listen(join(dir, 'logins')), 'listening');
  const options = ['-S', `127.0.0.1,${port}`, '-l', `extauth:${dir}/logins`, '-g', `${dir}/pid`, '-f', 'none', '-AEH'];
  // Node's pipes are sockets, and a socket on stdin would make it think that inetd had started it.
  await startDaemon('sh', ['-c', 'exec "$0" "$@" </dev/null', DEBIAN_PACKAGES['pure-ftpd'], ...options, ...args], port);
  return { url: `ftp://me:any@127.0.0.1:${port}`, port };
}

/** Serves `root` to anonymous users. `directives` are further lines of its configuration. */
export async function startProftpd(root: string, ...directives: string[]): Promise<FtpServer> {
  const dir = tempDir();
  const port = await freePort();
  chmodSync(root, 0o755);
  const lines = [
    'DefaultAddress 127.0.0.1',
    'SocketBindTight on',
    `Port ${port}`,
    `PidFile ${dir}/pid`,
    ...['ScoreboardFile', 'DelayTable', 'TransferLog'].map((name) => `${name} none`),
    ...['UseIPv6', 'UseReverseDNS', 'WtmpLog', 'ControlsEngine', 'AuthPAM', 'RequireValidShell', 'UseFtpUsers'].map(
      (name) => `${name} off`,
    ),
    ...directives,
    `<Anonymous ${root}>`,
    'User nobody',
    'Group nogroup',
    'UserAlias anonymous nobody',
    'AllowOverwrite on',
    'AllowStoreRestart on',
    '</Anonymous>',
  ];
  writeFileSync(join(dir, 'proftpd.conf'), `${lines.join('\n')}\n`);
  await startDaemon(DEBIAN_PACKAGES['proftpd-core'], ['--nodaemon', '--config', join(dir, 'proftpd.conf')], port);
  return { url: `ftp://127.0.0.1:${port}`, port };
}
