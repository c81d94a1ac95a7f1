import type { Plugin } from '@dragline/core';
import { AjaxCrawlMiddleware } from './downloader/ajax-crawl.js';
import { CookiesMiddleware } from './downloader/cookies.js';
import { DefaultHeadersMiddleware } from './downloader/default-headers.js';
import { DownloadTimeoutMiddleware } from './downloader/download-timeout.js';
import { HttpAuthMiddleware } from './downloader/http-auth.js';
import { HttpCacheMiddleware } from './downloader/http-cache.js';
import { HttpCompressionMiddleware } from './downloader/http-compression.js';
import { HttpProxyMiddleware } from './downloader/http-proxy.js';
import { MetaRefreshMiddleware } from './downloader/meta-refresh.js';
import { OffsiteMiddleware } from './downloader/offsite.js';
import { OutageMiddleware } from './downloader/outage.js';
import { PublicOnlyMiddleware } from './downloader/public-only.js';
import { RedirectMiddleware } from './downloader/redirect.js';
import { RetryMiddleware } from './downloader/retry.js';
import { RobotsTxtMiddleware } from './downloader/robots-txt.js';
import { RotatingProxyMiddleware } from './downloader/rotating-proxy.js';
import { DownloaderStats } from './downloader/stats.js';
import { UserAgentMiddleware } from './downloader/user-agent.js';
import { SessionCheckMiddleware, SessionMiddleware } from './sessions/components.js';
import { middlewareSettings } from './settings.js';
import { DepthMiddleware } from './spider/depth.js';
import { HttpErrorMiddleware } from './spider/http-error.js';
import { LinkSchemeMiddleware } from './spider/link-scheme.js';
import { MetaMiddleware } from './spider/meta.js';
import { RefererMiddleware } from './spider/referer.js';
import { UrlLengthMiddleware } from './spider/url-length.js';

/** Adds the built-in downloader and spider middlewares to a crawl. */
export function middlewares(): Plugin {
  return {
    name: 'middlewares',
    settings: middlewareSettings,
    defaults: {
      DOWNLOADER_MIDDLEWARES_BASE: {
        referer: { use: RefererMiddleware, order: 10 },
        offsite: { use: OffsiteMiddleware, order: 50 },
        robotstxt: { use: RobotsTxtMiddleware, order: 100 },
        session: { use: SessionMiddleware, order: 250 },
        httpauth: { use: HttpAuthMiddleware, order: 300 },
        downloadtimeout: { use: DownloadTimeoutMiddleware, order: 350 },
        defaultheaders: { use: DefaultHeadersMiddleware, order: 400 },
        useragent: { use: UserAgentMiddleware, order: 500 },
        retry: { use: RetryMiddleware, order: 550 },
        ajaxcrawl: { use: AjaxCrawlMiddleware, order: 560 },
        metarefresh: { use: MetaRefreshMiddleware, order: 580 },
        httpcompression: { use: HttpCompressionMiddleware, order: 590 },
        outage: { use: OutageMiddleware, order: 595 },
        redirect: { use: RedirectMiddleware, order: 600 },
        cookies: { use: CookiesMiddleware, order: 700 },
        rotatingproxy: { use: RotatingProxyMiddleware, order: 740 },
        httpproxy: { use: HttpProxyMiddleware, order: 750 },
        stats: { use: DownloaderStats, order: 850 },
        httpcache: { use: HttpCacheMiddleware, order: 900 },
        sessioncheck: { use: SessionCheckMiddleware, order: 920 },
        publiconly: { use: PublicOnlyMiddleware, order: 950 },
      },
      REQUEST_FINGERPRINT_PARTS: { answer_to: ({ meta }) => meta.answer_to },
      SPIDER_MIDDLEWARES_BASE: {
        linkscheme: { use: LinkSchemeMiddleware, order: 40 },
        httperror: { use: HttpErrorMiddleware, order: 50 },
        referer: { use: RefererMiddleware, order: 700 },
        urllength: { use: UrlLengthMiddleware, order: 800 },
        ajaxcrawl: { use: AjaxCrawlMiddleware, order: 850 },
        depth: { use: DepthMiddleware, order: 900 },
        meta: { use: MetaMiddleware, order: 950 },
      },
    },
  };
}
