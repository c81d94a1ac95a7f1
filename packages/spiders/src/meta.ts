declare module '@dragline/core' {
  interface RequestMeta {
    /** Set by `CrawlSpider` and `SitemapSpider`: the index of the rule that made the request. */
    rule?: number;
    /** Set with `rule`: an id by which that rule is found again if the rules are edited before a job is resumed. */
    rule_id?: string;
    /** Set by `SitemapSpider`, if the sitemap gives the page a `lastmod`: that, and the URL that it is about. */
    sitemap_entry?: { readonly loc: string; readonly lastmod: string };
    /** Set by `CrawlSpider`: the text of the link that was followed. */
    link_text?: string;
  }
}

export {};
