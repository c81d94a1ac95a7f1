import { serve } from './http-server.js';

/**
 * A spider with all that makes a resume hard: a login, items from `start()`, callbacks that wait half way, one that
 * gives thousands of items, items in `cbKwargs`, a column that comes late, and a count in `spider.state`.
 * With `-a stamps=random` or `time`, no item of a callback is the same when it is made again. It stops on a ban page.
 * With `hasBug`, some of its callbacks throw half way.
 */
export const killSpider = (hasBug: boolean) => `
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { CloseSpider, defineItem, field, Request, Spider } from 'dragline';

class Page extends defineItem({ id: field(), text: field({ serializer: (text) => text.toUpperCase() }), stamp: field() }) {}

export default class Kills extends Spider {
  name = 'kills';
  site = '';
  stamps = '';
  customSettings = { STORED_CLASSES: [Page], RETRY_BACKOFF_BASE: 0.02, RETRY_TIMES: 10 };
  state = { pages: 0 };

  async *start() {
    yield new Request(this.site + '/login', { dontFilter: true, callback: this.loggedIn });
    for (let n = 0; n < 40; n++) {
      yield { id: 'start-' + n };
      yield new Request(this.site + '/open/' + (n % 20), { dontFilter: true, callback: this.open });
      await sleep(10);
    }
  }

  loggedIn(response) {
    return response.follow('/page/0');
  }

  open(response) {
    return { id: response.text, stamp: this.stamp() };
  }

  async *parse(response) {
    if (response.text === 'Banned') throw new CloseSpider('banned');
    const n = Number(response.css('h1::text').get());
    this.state.pages++;
    yield { id: 'page-' + n, text: 'é "' + n + '",\\n<&>', stamp: this.stamp(), ...(n % 97 === 96 && { ['late' + n]: n }) };
    if (${hasBug} && n % 11 === 4) throw new Error('A bug');
    yield* response.followAll(response.css('a'));
    if (n % 10 === 3) {
      await sleep(n % 30);
      const page = new Page({ id: 'detail-' + n, text: 'detail', stamp: this.stamp() });
      yield response.follow('/open/detail', { dontFilter: true, callback: this.detail, cbKwargs: { page } });
    }
    for (let row = 0; n === 50 && row < 3000; row++) {
      yield { id: 'row-' + (row % 2000), stamp: this.stamp() };
      if (${hasBug} && row === 2500) throw new Error('A bug');
      if (row % 200 === 0) await sleep(10);
    }
  }

  detail(_response, { page }) {
    return page;
  }

  stamp() {
    return this.stamps === 'random' ? Math.random() : new Date().toISOString();
  }

  closed() {
    writeFileSync('counts.json', JSON.stringify([this.state.pages, this.crawler.stats.getValue('item_scraped_count')]));
  }
}
`;

/** How the site answers: as it should, with a ban page, with 503, or by cutting the connection. */
export type SiteState = 'up' | 'ban' | '503' | 'reset';

/** The site of {@link killSpider}: a tree of pages behind a login. Some redirect, and some fail at first. */
export function serveKillSite(pages: number, onRequest: () => SiteState) {
  const failed = new Set<number>();
  return serve(({ url = '', headers }, response) => {
    const state = onRequest();
    if (state === 'reset') return response.destroy();
    if (state === '503') return response.writeHead(503).end();
    const [, kind, name] = url.split('/');
    const n = Number(name);
    if (kind === 'login') return void response.setHeader('Set-Cookie', 'session=1').end();
    if (kind === 'open') return `open-${name}`;
    if (headers.cookie !== 'session=1') return response.writeHead(403).end();
    if (state === 'ban') return 'Banned';
    if (n % 17 === 5 && !failed.has(n)) {
      failed.add(n);
      return response.writeHead(503).end();
    }
    if (n % 13 === 7 && kind === 'page') return response.writeHead(302, { Location: `/moved/${n}` }).end();
    const links = [3 * n + 1, 3 * n + 2, 3 * n + 3, n >> 1].filter((to) => to < pages);
    return `<h1>${n}</h1>${links.map((to) => `<a href="/page/${to}">`).join('')}`;
  });
}
