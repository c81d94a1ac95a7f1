declare module '@dragline/core' {
  interface RequestMeta {
    /** Set by `CrawlSpider` and `SitemapSpider`: the index of the rule that made the request. */
    rule?: number;
    /** Set with `rule`: an id that identifies the rule even if the rules are edited before a job is resumed. */
    rule_id?: string;
    /** Set by `SitemapSpider` if the page's sitemap entry has a `lastmod`: the entry's `loc` and `lastmod`. */
    sitemap_entry?: { readonly loc: string; readonly lastmod: string };
    /** Set by `CrawlSpider`: the text of the link that was followed. */
    link_text?: string;
  }
}

export {};
