import { runSpider } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { createSpider } from './create-spider.js';
import { Spider } from './spider.js';

test('getters stand for fields, and see arguments and settings', async () => {
  class Books extends Spider {
    shelf = 'hats';
    get name() {
      return 'books';
    }
    get customSettings() {
      return { HOST: 'a.test' };
    }
    get startUrls() {
      return [`http://${this.settings.get('HOST')}/${this.shelf}`];
    }
    parse = ({ url }) => ({ url, name: this.name });
  }
  const { items } = await runSpider(Books, { plugins: [memorySite(() => '')], args: { shelf: 'shoes' } });
  expect(items).toEqual([{ url: 'http://a.test/shoes', name: 'books' }]);
});

test('the last class to give a member wins, whether by a field, a getter or a method', () => {
  class Field extends Spider {
    startUrls = ['field'];
  }
  class Getter extends Field {
    get startUrls() {
      return ['getter'];
    }
  }
  class Heir extends Getter {}
  class FieldAgain extends Getter {
    startUrls = ['again'];
  }
  class Method extends Spider {
    startUrls() {
      return ['method'];
    }
  }
  const urls = [Field, Getter, Heir, FieldAgain, Method].flatMap((type) => createSpider(type, {}).startUrls);
  expect(urls).toEqual(['field', 'getter', 'getter', 'again', 'method']);
});

test('an argument replaces a getter', () => {
  class Books extends Spider {
    get startUrls() {
      return ['a'];
    }
  }
  expect(createSpider(Books, { startUrls: 'b,c' }).startUrls).toEqual(['b', 'c']);
});
