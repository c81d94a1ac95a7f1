/** A product's name, as RFC 9309 has it, with the digits and dots that real names have. */
const PRODUCT = /[\w.-]+/g;
/** Nearly every user agent begins with this, so it is no crawler's own name. */
const COMMON_PRODUCT = 'mozilla';

/** A crawler's `User-Agent`, as the `User-agent` lines of a robots.txt may name it. */
export class UserAgent {
  readonly #text: string;
  /** Its words, other than those of its contact addresses. */
  readonly #products: string[];
  /** The names that it gives as its own: `mybot` in `MyBot/1.0` and in `Mozilla/5.0 (compatible; MyBot)`. */
  readonly #ownNames: string[];

  constructor(header: string) {
    this.#text = header.toLowerCase().trim();
    const words = this.#text.replace(/\S+[:@]\S+/g, '');
    this.#products = words.match(PRODUCT) ?? [];
    const names = [...words.matchAll(/(?:^|compatible; *)([\w.-]+) *(?=[/(;)]|$)/g)].map(([, name]) => name);
    this.#ownNames = names.filter((name) => name !== COMMON_PRODUCT);
  }

  /** Of the values of a file's `User-agent` lines, those that fit best: the ones that name this crawler, or else `*`. */
  choose(values: readonly string[]): Set<string> {
    const named = values.map((value) => this.#productNamedBy(value.toLowerCase()));
    // In `Mozilla/5.0 (compatible; MyBot/1.0)`, the most telling name comes last.
    const best = this.#products.findLast((product) => named.includes(product));
    return new Set(values.filter((value, index) => (best ? named[index] === best : /^\*(\s|$)/.test(value))));
  }

  #productNamedBy(value: string): string | undefined {
    // The RFC has no wildcards here, but people write `*MyBot*`.
    const name = value.replaceAll('*', '').trim();
    const words = name.match(PRODUCT);
    if (words === null) return undefined;

    const [first] = words;
    if (name === first) {
      return this.#products.findLast((product) => {
        const at = product.indexOf(name);
        return (at === 0 || (at > 0 && value.startsWith('*'))) && (product.endsWith(name) || value.endsWith('*'));
      });
    }
    // A version is disregarded, and so is whatever follows this crawler's own name.
    const isVersioned = /^[\w.-]+\/\S*$/.test(name) && first !== COMMON_PRODUCT;
    if (name.startsWith(first) && (isVersioned || this.#ownNames.includes(first))) return first;
    // Anything else must be part of the header as it stands: `Mozilla/4.0 (compatible; OtherBot)` is another robot.
    if (!this.#text.includes(name)) return undefined;
    return this.#ownNames.find((own) => words.includes(own)) ?? words.findLast((word) => this.#products.includes(word));
  }
}
