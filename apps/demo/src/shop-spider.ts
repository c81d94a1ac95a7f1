import { type Response, Spider } from 'dragline';

/** Pages through a catalogue, and takes one item from each product's page. */
export default class ShopSpider extends Spider {
  name = 'shop';
  allowedDomains = ['127.0.0.1'];
  customSettings = { CHECKS: { min_items: 40, fields: { price: 0.99 } } };

  *parse(response: Response) {
    yield* response.followAll(response.css('article h3 a'), { callback: this.parseProduct });
    yield* response.followAll(response.css('a.next'));
  }

  parseProduct(response: Response) {
    return {
      name: response.css('h1').text(),
      price: Number(response.css('.price::text').reFirst(/[\d.]+/)),
      stock: Number(response.xpath('//th[. = "In stock"]/following-sibling::td').text()),
      tags: response.css('.tags li::text').getAll(),
      url: response.url,
    };
  }
}
