import { LinkExtractor, type Response, Spider } from 'dragline';

const extractor = new LinkExtractor();

// The pages come from the open web. Their links are counted, and neither those nor their refreshes are followed.
export default class RealPages extends Spider {
  name = 'real-pages';
  customSettings = { CONCURRENT_REQUESTS_PER_DOMAIN: 16, METAREFRESH_ENABLED: false };

  parse(response: Response) {
    return response.followAll(response.css('a'), { callback: this.parsePage });
  }

  parsePage(response: Response) {
    return {
      url: response.url,
      title: response.css('title::text').get('').trim(),
      headings: response.css('h1::text, h2::text, h3::text').getAll(),
      links: extractor.extractLinks(response).length,
    };
  }
}
