import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, tempDir } from '@dragline/testing';
import { sshKey } from '@dragline/testing/ssh-server';
import fc from 'fast-check';
import { HostKeys } from './host-keys.js';

describeWith(['openssh-server'], 'known_hosts', () => {
  let key;
  beforeAll(() => {
    key = sshKey();
  });
  const rejection = (text, host = 'a.example', port = 22, pinned = []) =>
    new HostKeys(host, port, { file: 'FILE', text }, pinned).rejection(
      Buffer.from(key.publicKey.split(' ')[1], 'base64'),
    )?.message;
  const fingerprint = () => execFileSync('ssh-keygen', ['-lf', `${key.file}.pub`], { encoding: 'utf8' }).split(' ')[1];

  test('host patterns mean what they do to ssh-keygen', () => {
    const pattern = fc.constantFrom(
      '*',
      'a.*',
      '?.example',
      'A.EXAMPLE',
      'aXexample',
      '[a.example]:23',
      '[*]:2?',
      'b.ex',
    );
    const hosts = fc.array(fc.tuple(fc.constantFrom('', '', '!'), pattern), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(hosts, fc.constantFrom('a.example', 'b.example'), fc.constantFrom(22, 23), (list, host, port) => {
        const text = `${list.map((parts) => parts.join('')).join()} ${key.publicKey}\n`;
        const name = port === 22 ? host : `[${host}]:${port}`;
        const { status } = spawnSync('ssh-keygen', ['-F', name, '-f', join(tempDir({ file: text }), 'file')]);
        expect(rejection(text, host, port) === undefined).toBe(status === 0);
      }),
      { numRuns: 50 },
    );
  });

  test('hashed names are recognised', () => {
    const file = join(tempDir({ file: `[a.example]:23 ${key.publicKey}\n` }), 'file');
    execFileSync('ssh-keygen', ['-H', '-f', file], { stdio: 'ignore' });
    expect(rejection(readFileSync(file, 'utf8'), 'a.example', 23)).toBeUndefined();
    expect(rejection(readFileSync(file, 'utf8'))).toContain('is not known');
  });

  test('comments, authorities and junk trust nobody', () => {
    const text = ['# a.example', '#a.example', '@cert-authority a.example', '|1|', '(+\\'].map(
      (start) => `${start} ${key.publicKey}`,
    );
    expect(rejection(text.join('\r\n'))).toContain(`SFTP_HOST_FINGERPRINTS=${fingerprint()}`);
  });

  test('a changed key is told from a new one, and a revoked one is refused even if pinned', () => {
    expect(rejection(`a.example ${sshKey().publicKey}`)).toContain('is not the one in FILE');
    expect(rejection('', 'a.example', 22, [fingerprint()])).toBeUndefined();
    const revoked = `a.example ${key.publicKey}\n@revoked * ${key.publicKey}`;
    expect(rejection(revoked, 'a.example', 22, [fingerprint()])).toContain('is revoked');
  });
});
