import { setting, type ValuesOf } from '@dragline/core';
import { checkEncoding, withTraits } from '@dragline/core/internal';

export const ftpSettings = {
  /** The user to log in as, if neither the URL nor `ftp_user` names one. The password is `FTP_PASSWORD`. */
  FTP_USER: setting.string('anonymous'),
  /**
   * Whether to use passive mode, in which the client opens the data connections. In active mode the server opens them.
   */
  FTP_PASSIVE_MODE: setting.boolean(true),
  /** How `ftps:` starts TLS: `explicit` (`AUTH TLS`), `implicit`, or `auto` to detect which the server uses. */
  FTP_TLS_MODE: setting.oneOf('auto', ['auto', 'explicit', 'implicit']),
  /** The encoding of file names in listings that are not valid UTF-8. */
  FTP_NAME_ENCODING: setting.custom('windows-1252', (value) => {
    try {
      return checkEncoding(String(value));
    } catch {
      throw new Error('must be an encoding, such as windows-1251 or shift_jis');
    }
  }),
  /**
   * Whether a server without MLSD is asked for each file's exact modification time. This costs one command for each
   * file.
   */
  FTP_EXACT_DATES: setting.boolean(true),
  /**
   * The file in which an `FtpSpider` records the files that it has processed, so that the next run skips those that are
   * unchanged.
   */
  FTP_STATE_FILE: withTraits(setting.optional(setting.string()), { onlyFor: 'real-crawl', makesCrawlPartial: true }),
};

/** The file that a request belongs to. The file's own request has a `version`, and those that it led to have none. */
interface FileMark {
  readonly key: string;
  readonly version?: FileVersion;
}

/** What is compared to decide whether a file has changed. */
export interface FileVersion {
  readonly size: number | null;
  readonly modifiedAt: string;
}

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof ftpSettings> {}

  interface RequestMeta {
    /** Overrides `FTP_USER`. */
    ftp_user?: string;
    /** Overrides `FTP_PASSWORD`. */
    ftp_password?: string;
    /** Overrides `FTP_PASSIVE_MODE`. */
    ftp_passive?: boolean;
    /** A path to stream the file to. An interrupted transfer is resumed. The response's body is that path. */
    ftp_local_filename?: string;
    /** @internal Set by `FtpSpider`: the listed file that this request is for, or that led to it. */
    ftp_file?: FileMark;
  }
}
