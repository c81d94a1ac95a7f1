import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEBIAN_PACKAGES } from './debian.js';
import { freePort } from './http-server.js';
import { startDaemon } from './processes.js';
import { tempDir } from './temp-dir.js';

/** Starts nginx on loopback. `server` is the inside of its server block, and `listen` adds to the listen directive. */
export async function startNginx(server: string, { listen = '' } = {}): Promise<{ url: string; port: number }> {
  const dir = tempDir();
  chmodSync(dir, 0o755);
  const port = await freePort();
  const tempPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${dir}/${name};`,
  );
  writeFileSync(
    join(dir, 'nginx.conf'),
    `daemon off; master_process off; pid ${dir}/nginx.pid; error_log stderr crit;
     events { worker_connections 4096; }
     http {
       include /etc/nginx/mime.types; access_log off; log_format bytes '$bytes_sent';
       sendfile on; keepalive_requests 100000; ${tempPaths.join(' ')}
       server { listen 127.0.0.1:${port} ${listen}; ${server} }
     }`,
  );
  await startDaemon(DEBIAN_PACKAGES['nginx-light'], ['-e', 'stderr', '-p', dir, '-c', 'nginx.conf'], port);
  return { url: `${listen.includes('ssl') ? 'https' : 'http'}://127.0.0.1:${port}`, port };
}
