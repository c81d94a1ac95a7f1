import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const MATERIALS = ['Oak', 'Copper', 'Linen', 'Slate', 'Café-brown', 'Wool'];
const THINGS = ['tray', 'lamp', 'stool', 'planter', 'clock', 'basket', 'shelf', 'coaster set'];
const PAGE_SIZE = 10;

const PRODUCTS = THINGS.flatMap((thing) => MATERIALS.map((material) => ({ thing, material }))).map(
  ({ thing, material }, index) => ({
    id: index + 1,
    name: `${material} ${thing}`,
    price: (((index * 1733) % 9000) / 100 + 9.5).toFixed(2),
    stock: (index * 7) % 12,
    tags: [material.toLowerCase(), thing],
  }),
);

type Product = (typeof PRODUCTS)[number];

/** A shop that is being served. */
export interface Shop {
  url: string;
  /** Changes the catalogue: one price falls, one product is withdrawn, and one is added. */
  changeStock(): void;
  close(): void;
}

const layout = (title: string, body: string) =>
  `<!doctype html><meta charset="utf-8"><title>${title} &middot; Loopback Goods</title>
  <nav><a href="/">Home</a> <a href="https://social.example/loopback-goods">Follow us</a></nav><main>${body}</main>`;

function cataloguePage(catalogue: Product[], page: number): string | undefined {
  const products = catalogue.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  if (products.length === 0) return undefined;
  const cards = products.map(({ id, name }) => `<article><h3><a href="/products/${id}">${name}</a></h3></article>`);
  const next = page * PAGE_SIZE < catalogue.length ? `<a class="next" href="/catalogue/${page + 1}">Next</a>` : '';
  return layout(`Page ${page}`, cards.join('') + next);
}

function productPage(catalogue: Product[], id: number): string | undefined {
  const product = catalogue.find((candidate) => candidate.id === id);
  if (product === undefined) return undefined;
  return layout(
    product.name,
    `<h1>${product.name}</h1><p class="price">€${product.price}</p>
    <table><tr><th>In stock<td>${product.stock}</table>
    <ul class="tags">${product.tags.map((tag) => `<li>${tag}`).join('')}</ul>`,
  );
}

/** Serves a small shop on loopback. Like a real one it redirects, and now and then it is too busy to answer. */
export async function startShop(port = 0): Promise<Shop> {
  let catalogue = PRODUCTS;
  const busyOnce = new Set(['/products/7', '/catalogue/3']);
  const server = createServer(({ url = '' }, response) => {
    const [, section, number] = url.split('/');
    const render = section === 'catalogue' ? cataloguePage : productPage;
    const page = render(catalogue, Number(number));
    if (url === '/') response.writeHead(302, { Location: '/catalogue/1' }).end();
    else if (busyOnce.delete(url)) response.writeHead(503).end();
    else response.writeHead(page ? 200 : 404, { 'Content-Type': 'text/html' }).end(page);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    changeStock() {
      catalogue = PRODUCTS.filter(({ name }) => name !== 'Wool lamp')
        .map((product) => (product.name === 'Oak tray' ? { ...product, price: '7.50' } : product))
        .concat({ id: PRODUCTS.length + 1, name: 'Oak bench', price: '120.00', stock: 2, tags: ['oak', 'bench'] });
    },
    close: () => server.close(),
  };
}
