import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { start, tempDir } from '@dragline/testing';

const ROOT = fileURLToPath(new URL('../../../..', import.meta.url));

/** Each line that ends in `// wrong` must fail to compile, and no other. */
const FIXTURES = {
  items: `
    import { Compose, defineItem, field, ItemLoader, MapCompose, TakeFirst } from 'dragline';
    import { z } from 'zod';
    class Product extends defineItem({ name: field<string>(), price: field({ schema: z.number() }) }) {}
    const product = new Product({ name: 'Lamp', price: 1 });
    product.price?.toFixed();
    new Product({ nmae: 'Lamp' }); // wrong
    new Product({ price: '1' }); // wrong
    product.colour = 'red'; // wrong
    field<number>({ serializer: (price) => price.toFixed(2) });
    field<number>({ serializer: (price) => price.trim() }); // wrong
    field({ inputProcessor: (texts: string[]) => texts[0], outputProcessor: (values) => values.length });
    field<string>({ schema: z.number() }); // wrong
    class Offer extends Product.extend({ until: field<Date>(), name: field<string[]>() }) {}
    new Offer({ until: new Date(), name: ['Lamp'], price: 1 });
    new Offer({ name: 'Lamp' }); // wrong
    const loaded: Product = new ItemLoader({ item: product }).addCss('name', 'h1', TakeFirst()).loadItem();
    new ItemLoader({ item: product }).addCss('title', 'h1'); // wrong
    new ItemLoader().addValue('anything', 1, MapCompose((text) => text.trim()));
    const lengths: number[] = MapCompose((text) => text.split(','), (part) => part.length)(['a,b']);
    MapCompose(Number, (price) => price.trim()); // wrong
    Compose((texts) => texts[0], (text) => text.trim());`,

  settings: `
    import { crawl, Spider } from 'dragline';
    class Good extends Spider { customSettings = { DOWNLOAD_DELAY: 0.5, IMAGES_THUMBS: { small: [50, 50] }, MINE: 1 }; }
    class Bad extends Spider { customSettings = { DOWNLOAD_DELAY: 'slow' }; } // wrong
    crawl(Good, { settings: { RETRY_TIMES: 1, FILES_STORE: 'files' } });
    crawl(Good, { settings: { RETRY_TIMES: true } }); // wrong
    crawl(Good, { settings: { FILES_EXPIRES: '90' } }); // wrong
    new Good().settings.get('DOWNLOAD_DELAY').toFixed();
    new Good().settings.get('DOWNLOAD_DELAY').trim(); // wrong`,

  callbacks: `
    import { CrawlSpider, CSVFeedSpider, FormRequest, LinkExtractor, Request, type Response, Rule, SitemapSpider } from 'dragline';
    declare const response: Response;
    const withPage = (_: Response, { page }: { page: number }) => ({ page });
    new Request('', { callback: withPage, cbKwargs: { page: 1 }, meta: { dont_retry: true, mine: 1 } });
    new Request('', { callback: withPage, cbKwargs: { page: '1' } }); // wrong
    new Request('', { callback: (url: string) => ({ url }) }); // wrong
    new Request('', { callback: () => 5 }); // wrong
    new Request('', { errback: (failed: Response) => [] }); // wrong
    new Request('', { meta: { dont_retry: 'yes' } }); // wrong
    new Request('', { meta: { link_text: 1 } }); // wrong
    response.follow('', { callback: withPage, cbKwargs: { page: '1' } }); // wrong
    FormRequest.fromResponse(response, { callback: withPage, cbKwargs: { page: '1' } }); // wrong
    new LinkExtractor({ restrict_css: 'nav' }); // wrong
    class Rules extends CrawlSpider {
      rules = [
        new Rule(new LinkExtractor(), { callback: withPage, cbKwargs: { page: 1 } }),
        new Rule(new LinkExtractor(), { callback: this.parseItem, processLinks: (links) => links.slice(1) }),
        new Rule(new LinkExtractor(), { callback: withPage, cbKwargs: { page: '1' } }), // wrong
        new Rule(new LinkExtractor(), { callback: this.parseItme }), // wrong
      ];
      parseItem(response: Response) { return { url: response.url }; }
    }
    class Maps extends SitemapSpider { sitemapRules = [[/a/, this.parse], ['b', 'parse']]; }
    class BadMaps extends SitemapSpider { sitemapRules = [['a', (url: string) => ({ url })]]; } // wrong
    class Rows extends CSVFeedSpider { delimiter = ';'; parseRow(_: Response, row: number) { return { row }; } } // wrong`,

  kwargs: `
    import { FormRequest, Request, type Response } from 'dragline';
    declare const response: Response;
    let request = new Request('', { cbKwargs: { page: 1 } });
    request.cbKwargs.page.toFixed();
    request.replace({ priority: 1 }).cbKwargs.page.toFixed();
    response.follow('', { cbKwargs: { page: 1 } }).cbKwargs.page.toFixed();
    request.cbKwargs.page.trim(); // wrong
    request.cbKwargs.other = response.request.cbKwargs.anything;
    const form = new FormRequest('', { cbKwargs: { name: 'a' } });
    const other = new Request('', { cbKwargs: { id: 'a' } });
    [request].push(form, other, response.request);
    request = request.replace({ cbKwargs: { id: 'b' } });
    request = response.request;
    function tag<K extends object>(tagged: Request<K>, key: string) { tagged.cbKwargs.tag = tagged.cbKwargs[key] = 1; }
    class Tagged<K extends object> extends Request<K> { tag() { this.cbKwargs.tag = 1; } }
    new Request('', { callback: response.request.callback }).cbKwargs.page = 1;
    const later = new Request('', { cbKwargs: { parent: null, tags: [] } });
    later.cbKwargs.parent = 'a';
    later.cbKwargs.tags = ['a'];`,

  crawlItems: `
    import { CrawlSpider, crawlItems, type ItemOf, type Response, Spider } from 'dragline';
    class Books extends Spider {
      async *parse(response: Response) { yield { title: 'a' }; yield* response.followAll([]); }
      price() { return { amount: 1 }; }
    }
    class Shop extends CrawlSpider { async parseItem(_: Response, kwargs: { id: number }) { return [kwargs]; } }
    for await (const book of crawlItems<ItemOf<Books>>(Books)) book.title.trim();
    for await (const book of crawlItems<ItemOf<Books>>(Books)) book.titel; // wrong
    for await (const item of crawlItems<ItemOf<Shop>>(Shop)) item.id.toFixed();
    for await (const item of crawlItems<ItemOf<Spider>>(Spider)) item.anything;
    for await (const item of crawlItems<{ pages: number }>(Books)) item.pages.toFixed();
    for await (const item of crawlItems(Books)) item.title = item.anything as number;`,

  errors: `
    import { type Errback, type ErrorCode, hasErrorCode } from 'dragline';
    const codes: ErrorCode[] = ['TIMEOUT', 'OFFSITE'];
    const errback: Errback = (error) => {
      if (hasErrorCode(error, 'HTTP_ERROR')) error.response.status.toFixed();
      else if (hasErrorCode(error, 'TIMEOUT', 'TLS_FAILED')) error.retryable;
      else if (error.code === 'MINE') error.message.trim();
      if (hasErrorCode(error, 'TIMEOUT')) error.response; // wrong
      hasErrorCode(error, 'TIMED_OUT'); // wrong
    };`,

  merging: `
    import { type Crawler, crawl, Request, type Response, Spider } from 'dragline';
    declare module 'dragline' {
      interface SettingValues { SHOP_PAGES: number }
      interface RequestMeta { shop_id?: number }
      interface SignalPayloads { shop_done: { pages: number } }
    }
    declare const crawler: Crawler;
    crawler.settings.get('SHOP_PAGES').toFixed();
    crawler.settings.get('RETRY_TIMES').toFixed();
    crawl(Spider, { settings: { SHOP_PAGES: 'many' } }); // wrong
    new Request('').meta.shop_id?.toFixed();
    (response: Response) => response.follow('', { meta: response.meta }).meta.shop_id ?? response.meta.shop_id?.toFixed();
    new Request('', { meta: { shop_id: 'one' } }); // wrong
    crawler.signals.connect('shop_done', ({ pages, spider }) => pages.toFixed() + spider.name);
    crawler.signals.send('shop_done', { pages: 'many' }); // wrong
    crawler.signals.connect('shop_gone', () => 1); // wrong`,
};

test('mistakes fail to compile against the built package, and the rest compiles', async () => {
  const files = Object.entries(FIXTURES).map(([name, source]) => [`${name}.mts`, source]);
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', types: ['node'], skipLibCheck: true };
  const cwd = tempDir({ ...Object.fromEntries(files), 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  mkdirSync(join(cwd, 'node_modules'));
  const links = {
    dragline: 'packages/dragline',
    zod: 'packages/core/node_modules/zod',
    '@types': 'node_modules/@types',
  };
  for (const [name, path] of Object.entries(links))
    symlinkSync(realpathSync(join(ROOT, path)), join(cwd, 'node_modules', name));

  const { stdout } = await start(join(ROOT, 'node_modules/.bin/tsc'), ['--pretty', 'false'], { cwd }).exited;
  const sources = new Map(files.map(([name, source]) => [name, source.split('\n')]));
  const failed = stdout.match(/^\S.*/gm).map((error) => {
    const [, name, line] = /^(.*?)\((\d+),/.exec(error) ?? [];
    const source = sources.get(name)?.[line - 1];
    return source?.endsWith('// wrong') ? source : error;
  });
  expect(new Set(failed)).toEqual(new Set([...sources.values()].flat().filter((line) => line.endsWith('// wrong'))));
});
