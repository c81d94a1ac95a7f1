/** A product's name, as RFC 9309 has it, with the digits and dots that real names have. */
const PRODUCT = /[\w.-]+/g;
/** Nearly every user agent begins with this, so it is no crawler's own name. */
const COMMON_PRODUCT = 'mozilla';

/** Matches a crawler's `User-Agent` header against the `User-agent` lines of a robots.txt. */
export class UserAgent {
  readonly #text: string;
  /** The header's words, except those in contact URLs and addresses. */
  readonly #products: string[];
  /** The crawler's own names: `mybot` in both `MyBot/1.0` and `Mozilla/5.0 (compatible; MyBot)`. */
  readonly #ownNames: string[];

  constructor(header: string) {
    this.#text = header.toLowerCase().trim();
    const words = this.#text.replace(/\S+[:@]\S+/g, '');
    this.#products = words.match(PRODUCT) ?? [];
    const names = [...words.matchAll(/(?:^|compatible; *)([\w.-]+) *(?=[/(;)]|$)/g)].map(([, name]) => name);
    this.#ownNames = names.filter((name) => name !== COMMON_PRODUCT);
  }

  /** Chooses among the values of a file's `User-agent` lines: those that best name this crawler, or else `*`. */
  choose(values: readonly string[]): Set<string> {
    const named = values.map((value) => this.#productNamedBy(value.toLowerCase()));
    // In `Mozilla/5.0 (compatible; MyBot/1.0)`, the most specific name comes last.
    const best = this.#products.findLast((product) => named.includes(product));
    if (best === undefined) return new Set(values.filter((value) => /^\*(\s|$)/.test(value)));
    return new Set(values.filter((_, index) => named[index] === best));
  }

  /** The product that a `User-agent` value names, if it may be one of this crawler's. */
  #productNamedBy(value: string): string | undefined {
    // The RFC has no wildcards here, but people write `*MyBot*`.
    const name = value.replaceAll('*', '').trim();
    const words = name.match(PRODUCT);
    if (words === null) return undefined;

    const [first] = words;
    if (name === first) {
      return this.#products.findLast((product) => {
        const at = product.indexOf(name);
        const startMatches = at === 0 || (at > 0 && value.startsWith('*'));
        const endMatches = product.endsWith(name) || value.endsWith('*');
        return startMatches && endMatches;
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
