import { setting, type ValuesOf } from '@dragline/core';

const fingerprint = setting.custom('', (value) => {
  if (typeof value === 'string' && /^SHA256:[\w+/]{43}=?$/.test(value)) return value.replace(/=$/, '');
  throw new Error('must be a fingerprint as ssh-keygen -l prints it: "SHA256:" and 43 characters');
});

export const sftpSettings = {
  /** The user to log in as, if neither the URL nor `sftp_user` names one. The default is the local user. */
  SFTP_USER: setting.optional(setting.string()),
  /** The password, if neither the URL nor `sftp_password` has one. */
  SFTP_PASSWORD: setting.secret(),
  /** A private key file to log in with. If neither this nor a password is set, the SSH agent is used. */
  SFTP_PRIVATE_KEY_FILE: setting.optional(setting.string()),
  /** The passphrase of `SFTP_PRIVATE_KEY_FILE`. */
  SFTP_PRIVATE_KEY_PASSPHRASE: setting.secret(),
  /** The file of trusted host keys, in OpenSSH's format. */
  SFTP_KNOWN_HOSTS_FILE: setting.string('~/.ssh/known_hosts'),
  /** The `SHA256:` fingerprints of additional host keys to trust. */
  SFTP_HOST_FINGERPRINTS: setting.list([], fingerprint),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof sftpSettings> {}

  interface RequestMeta {
    /** Overrides `SFTP_USER`. */
    sftp_user?: string;
    /** Overrides `SFTP_PASSWORD`. */
    sftp_password?: string;
  }
}
