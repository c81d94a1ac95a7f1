declare module '@dragline/core' {
  interface RequestMeta {
    /** Set by `CrawlSpider` and `SitemapSpider`: the place in their rules of the one that made the request. */
    rule?: number;
    /** Set with `rule`: what finds that rule again if the rules are edited before a job is resumed. */
    rule_id?: string;
    /** Set by `SitemapSpider`, if the sitemap gives the page a `lastmod`: that, and the URL that it is about. */
    sitemap_entry?: { readonly loc: string; readonly lastmod: string };
    /** Set by `CrawlSpider`: the text of the link that was followed. */
    link_text?: string;
  }
}

export {};
