const SCHEME_AND_USER = String.raw`(:\/\/[^\s:/?#[]*)`;
const PLAIN_PASSWORD = String.raw`[^\s/]{0,512}`;
// A password may have been typed with a bare `/`, as AWS keys often are. It must not be confused with the port and
// path in `host:8080/@name`. A bucket has no port, so in an `s3:` URL it is always a password.
const IN_S3_URL = String.raw`(?<=s3:\/\/[^\s:]*:)`;
const NOT_A_PORT = String.raw`(?!\d+[/?#])`;
const PASSWORD_WITH_SLASH = String.raw`(?:${IN_S3_URL}|${NOT_A_PORT})[^\s@]{0,512}`;
const URL_PASSWORD = new RegExp(`${SCHEME_AND_USER}:(?:${PLAIN_PASSWORD}@|${PASSWORD_WITH_SLASH}@)`, 'gi');

/** Replaces the password of every URL in `text` with `***`. */
export function redactUrls(text: string): string {
  return text.includes('@') ? text.replace(URL_PASSWORD, '$1:***@') : text;
}
