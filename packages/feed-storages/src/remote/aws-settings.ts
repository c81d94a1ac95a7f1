/**
 * Declares the settings that every S3 client reads. The feeds plugin and the S3 download plugin both include them, so
 * that either works alone. They pass in the two kinds of definition, because this package does not depend on core.
 */
export const awsSettings = <Definition>(secret: Definition, optionalString: Definition) => ({
  /** The access key for S3. If it is not set, the AWS SDK uses its default credential chain. */
  AWS_ACCESS_KEY_ID: secret,
  /** The secret key for `AWS_ACCESS_KEY_ID`. */
  AWS_SECRET_ACCESS_KEY: secret,
  /** The session token for temporary AWS credentials. */
  AWS_SESSION_TOKEN: secret,
  /** The region of the S3 bucket. */
  AWS_REGION_NAME: optionalString,
  /** The URL of an S3-compatible service. */
  AWS_ENDPOINT_URL: optionalString,
});
