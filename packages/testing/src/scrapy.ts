/**
 * Python to run before Scrapy is imported, which makes it faster and changes none of its results. Most of its time on
 * a site goes on these pure functions, which see the same URLs again and again, and on looking for garbage.
 */
export const SPEED_UP_SCRAPY = `
import functools, gc, urllib.parse, w3lib.url
for module, names in (urllib.parse, 'quote urljoin urlparse'), (w3lib.url, 'canonicalize_url safe_url_string'):
    for name in names.split(): setattr(module, name, functools.cache(getattr(module, name)))
gc.disable()
`;
