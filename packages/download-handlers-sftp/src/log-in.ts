import { readFile } from 'node:fs/promises';
import { homedir, userInfo } from 'node:os';
import { DownloadError, importOptional, type Settings } from '@dragline/core';
import type { Client, Prompt, ServerHostKeyAlgorithm, SFTPWrapper } from 'ssh2';
import { HostKeys } from './host-keys.js';
import { type ParseKey, readPrivateKey } from './private-key.js';
import type { Target } from './target.js';

const HOST_KEY_ALGORITHMS: readonly ServerHostKeyAlgorithm[] = [
  'ssh-ed25519',
  'ecdsa-sha2-nistp256',
  'ecdsa-sha2-nistp384',
  'ecdsa-sha2-nistp521',
  'rsa-sha2-512',
  'rsa-sha2-256',
  'ssh-rsa',
];
const KEEPALIVE_MS = 20_000;

/** Connects, checks the host key, logs in and starts SFTP. `signal` closes the connection, then or later. */
export async function logIn(target: Target, settings: Settings, signal: AbortSignal): Promise<SFTPWrapper> {
  const { default: ssh2 } = await importOptional('ssh2', 'Downloading sftp: URLs', () => import('ssh2'));
  const { host, port, login } = target;
  const username = login.sftp_user ?? settings.get('SFTP_USER') ?? userInfo().username;
  const password = (login.sftp_password ?? settings.get('SFTP_PASSWORD')) || undefined;
  const keyFile = settings.get('SFTP_PRIVATE_KEY_FILE');
  const passphrase = settings.get('SFTP_PRIVATE_KEY_PASSPHRASE') || undefined;
  const privateKey = keyFile ? await loadKey(keyFile, passphrase, ssh2.utils.parseKey) : undefined;
  const file = settings.get('SFTP_KNOWN_HOSTS_FILE');
  const text = String(await readNamedFile('SFTP_KNOWN_HOSTS_FILE', file, Buffer.alloc(0)));
  const hostKeys = new HostKeys(host, port, { file, text }, settings.get('SFTP_HOST_FINGERPRINTS'));
  signal.throwIfAborted();

  const client: Client = new ssh2.Client();
  signal.addEventListener('abort', () => client.destroy());
  return new Promise((resolve, reject) => {
    client.on('error', (error) => {
      reject(toDownloadError(error, username));
      client.destroy();
    });
    client.on('close', () => reject(new DownloadError('CONNECTION_LOST', 'the server hung up before the login')));
    // Many servers ask for the password through a keyboard-interactive prompt.
    client.on('keyboard-interactive', (_name, _instructions, _language, prompts, answer) =>
      answer(prompts.map((prompt) => (asksForPassword(prompt) ? (password ?? '') : ''))),
    );
    client.on('ready', () =>
      client.sftp((cause, sftp) => {
        if (!cause) return resolve(sftp);
        reject(new DownloadError('CONNECTION_FAILED', `the server did not start SFTP (${cause.message})`, { cause }));
      }),
    );

    client.connect({
      host,
      port,
      username,
      password,
      privateKey,
      passphrase,
      agent: password || privateKey ? undefined : process.env.SSH_AUTH_SOCK,
      tryKeyboard: password !== undefined,
      // The requests that wait have time-outs of their own.
      readyTimeout: 0,
      keepaliveInterval: KEEPALIVE_MS,
      algorithms: {
        serverHostKey: HOST_KEY_ALGORITHMS.toSorted(
          (a, b) => Number(hostKeys.prefers(b)) - Number(hostKeys.prefers(a)),
        ),
      },
      hostVerifier(key: Buffer) {
        const rejection = hostKeys.rejection(key);
        if (rejection) reject(rejection);
        return rejection === undefined;
      },
    });
    client.setNoDelay(true);
  });
}

const asksForPassword = ({ echo, prompt }: Prompt) => !echo || /password/i.test(prompt);

async function loadKey(path: string, passphrase: string | undefined, parseKey: ParseKey): Promise<string> {
  const bytes = await readNamedFile('SFTP_PRIVATE_KEY_FILE', path);
  try {
    return readPrivateKey(bytes, passphrase, parseKey);
  } catch (error) {
    throw new DownloadError('AUTHENTICATION_FAILED', `${path} ${(error as Error).message}`);
  }
}

async function readNamedFile(settingName: string, path: string, ifMissing?: Buffer): Promise<Buffer> {
  try {
    return await readFile(path.replace(/^~(?=[/\\])/, homedir));
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === 'ENOENT' && ifMissing !== undefined) return ifMissing;
    throw new DownloadError('AUTHENTICATION_FAILED', `${settingName} cannot be read (${message})`, { cause });
  }
}

function toDownloadError(cause: Error & { level?: string }, user: string): DownloadError {
  if (cause.level === 'client-socket' || cause.level === 'client-dns') return DownloadError.from(cause);
  if (cause.level === 'client-authentication' || cause.level === 'agent') {
    const advice =
      'Check the user, and give a password in the URL or SFTP_PASSWORD, or a key in SFTP_PRIVATE_KEY_FILE.';
    return new DownloadError('AUTHENTICATION_FAILED', `could not log in as "${user}". ${advice}`, { cause });
  }
  const code = cause.level === 'handshake' ? 'TLS_FAILED' : 'CONNECTION_FAILED';
  return new DownloadError(code, `no SSH session could be made (${cause.message})`, { cause });
}
