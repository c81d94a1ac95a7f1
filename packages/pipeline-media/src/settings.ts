import { type SettingDefinition, setting, type ValuesOf } from '@dragline/core';
import { withTraits } from '@dragline/core/internal';

/** Setting a store is enough to turn its pipeline on. */
const store = withTraits(setting.optional(setting.string()), { onlyFor: 'pipelines' });
const lengths = setting.list([], setting.integer(1, { min: 1 }));

const size: SettingDefinition<readonly number[]> = setting.custom([], (value) => {
  const parsed = lengths.parse(value);
  if (parsed.length !== 2) throw new Error('must be [width, height]');
  return parsed;
});

export const mediaSettings = {
  /**
   * The folder in which files are stored, as a path or a feed storage's URI. Setting it turns the files pipeline on.
   */
  FILES_STORE: store,
  /** The item field that lists the URLs of files. */
  FILES_URLS_FIELD: setting.string('file_urls'),
  /** The item field that receives the list of stored files. */
  FILES_RESULT_FIELD: setting.string('files'),
  /** A stored file is not downloaded again until it is this many days old. */
  FILES_EXPIRES: setting.number(90),
  /** The canned ACL of files stored in S3. */
  FILES_STORE_S3_ACL: setting.optional(setting.string()),
  /** The predefined ACL of files stored in Google Cloud Storage. */
  FILES_STORE_GCS_ACL: setting.optional(setting.string()),

  /**
   * The folder in which images are stored, as a path or a feed storage's URI. Setting it turns the images pipeline on.
   */
  IMAGES_STORE: store,
  /** The item field that lists the URLs of images. */
  IMAGES_URLS_FIELD: setting.string('image_urls'),
  /** The item field that receives the list of stored images. */
  IMAGES_RESULT_FIELD: setting.string('images'),
  /** A stored image is not downloaded again until it is this many days old. */
  IMAGES_EXPIRES: setting.number(90),
  /** The canned ACL of images stored in S3. */
  IMAGES_STORE_S3_ACL: setting.optional(setting.string()),
  /** The predefined ACL of images stored in Google Cloud Storage. */
  IMAGES_STORE_GCS_ACL: setting.optional(setting.string()),
  /** The thumbnails to make, as a map from a name to the `[width, height]` that the thumbnail must fit in. */
  IMAGES_THUMBS: setting.record({}, size),
  /** The minimum width of an image, in pixels. Smaller images are not stored. */
  IMAGES_MIN_WIDTH: setting.integer(0),
  /** The minimum height of an image, in pixels. Smaller images are not stored. */
  IMAGES_MIN_HEIGHT: setting.integer(0),

  /** Whether downloads of files and images follow redirects. */
  MEDIA_ALLOW_REDIRECTS: setting.boolean(false),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof mediaSettings> {}
}
