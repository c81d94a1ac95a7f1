import { setting, type ValuesOf } from '@dragline/core';
import { awsSettings } from '@dragline/feed-storages/internal';

export const s3Settings = awsSettings(setting.secret(), setting.optional(setting.string()));

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof s3Settings> {}

  interface RequestMeta {
    /** Overrides `AWS_ACCESS_KEY_ID` for an `s3:` request. */
    aws_access_key_id?: string;
    /** The secret key for `aws_access_key_id`. */
    aws_secret_access_key?: string;
    /** Sends an `s3:` request unsigned, for a public bucket, even if credentials are configured. */
    aws_anonymous?: boolean;
  }
}
