import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { start, tempDir, until } from '@dragline/testing';
import { isAlive } from '../processes/is-alive.js';
import { claimDataDir } from './data-dir.js';

(process.platform === 'linux' ? test : test.skip)(
  "a dead server's lock clears itself before it is reaped",
  async () => {
    // The shell becomes a program that never waits for its child.
    const { output } = start('sh', ['-c', 'sleep 600 >&- 2>&- & echo $!; exec sleep 600']);
    await until(() => output.stdout.endsWith('\n'));
    const pid = Number(output.stdout);
    const dataDir = tempDir();
    writeFileSync(join(dataDir, 'server.pid'), String(pid));
    try {
      await expect(claimDataDir(dataDir)).rejects.toThrow(`process ID ${pid}`);
    } finally {
      process.kill(pid, 'SIGKILL');
    }
    await until(() => !isAlive(pid));
    const release = await claimDataDir(dataDir);
    await expect(claimDataDir(dataDir)).rejects.toThrow(`process ID ${process.pid}`);
    await release();
  },
);
