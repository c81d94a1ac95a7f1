const PARSEL_KEYWORDS = ['default', 'replace_entities'];

/** The value that a fallback stands for. Python's `get(default='')` is often carried over as `get({ default: '' })`. */
export function fallbackValue<T>(fallback: T): T {
  if (typeof fallback !== 'object' || fallback === null) return fallback;
  const keys = Object.keys(fallback);
  const isKeywords = keys.length > 0 && keys.every((key) => PARSEL_KEYWORDS.includes(key));
  return isKeywords ? (fallback as unknown as { default: T }).default : fallback;
}
