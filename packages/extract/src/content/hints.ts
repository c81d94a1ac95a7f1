import type { NodeId, Tree } from '@dragline/selectors/internal';
import { attributeOf, HEADINGS, tagOf } from '../nodes.js';

/** What an element says that it is for: by its name, its ARIA role, or a word in its `class` or `id`. */
const VOCABULARY = {
  main: { tags: 'main', words: '' },
  body: {
    tags: '',
    words:
      'entry prose richtext rich rte wysiwyg markdown description articlebody editor faq faqs accordion specs specifications',
  },
  navigation: {
    tags: 'nav',
    words:
      'nav navbar navigation menu menubar megamenu submenu breadcrumb breadcrumbs pagination pager skip toolbar toc',
  },
  header: { tags: 'header', words: 'masthead topbar announcement' },
  footer: { tags: 'footer', words: 'footer contentinfo copyright legal disclaimer' },
  sidebar: { tags: 'aside', words: 'sidebar aside complementary rail' },
  related: {
    tags: '',
    words: 'related recommended recommendations similar popular trending recent latest upsell next prev previous',
  },
  comments: { tags: '', words: 'comment comments respond disqus replies' },
  reviews: { tags: '', words: 'review reviews rating ratings feedback' },
  promotion: {
    tags: '',
    words: 'ad ads advert advertisement sponsor newsletter subscribe subscription signup share sharing',
  },
  overlay: {
    tags: 'dialog',
    words:
      'cookie cookies consent gdpr modal popup dialog alertdialog drawer overlay tooltip popover dropdown cart minicart login',
  },
  byline: { tags: 'time', words: 'author byline bio meta metadata date tags signature postprofile' },
  controls: { tags: 'form label', words: 'form filter filters facet facets sort search btn button actions' },
  caption: { tags: 'figcaption', words: 'caption credit' },
  carousel: { tags: '', words: 'carousel slider swiper slides gallery' },
  hidden: { tags: '', words: '' },
};

export type Hint = keyof typeof VOCABULARY;

/** A set of hints is a number, with this bit for each. */
export const HINTS = Object.fromEntries(Object.keys(VOCABULARY).map((hint, index) => [hint, 1 << index])) as Record<
  Hint,
  number
>;

/** The hints of what surrounds a page's content. */
export const FURNITURE =
  HINTS.navigation | HINTS.footer | HINTS.sidebar | HINTS.related | HINTS.overlay | HINTS.comments | HINTS.reviews;

function bitsBy(list: 'tags' | 'words'): Map<string, number> {
  const entries = Object.entries(VOCABULARY) as [Hint, Record<typeof list, string>][];
  return new Map(
    entries.flatMap(([hint, lists]) => (lists[list].match(/\S+/g) ?? []).map((word) => [word, HINTS[hint]])),
  );
}

const BY_TAG = bitsBy('tags');
const BY_WORD = bitsBy('words');

const HIDING_STYLE = /display:\s*none|visibility:\s*hidden/;
const HIDING_CLASS = /(?:^|\s)(?:hidden|hide|d-none|sr-only|visually-?hidden|screen-reader-text)(?:\s|$)/;
const SHOWS_AT_SOME_WIDTH = /:(?:block|flex|inline|grid)|d-[a-z]{2}-/;
/** Classes that tell what a post is filed under or what a layout has, and those of utility frameworks. */
const SAYS_NOTHING = /^(?:tag|category|has|no|with|is)-|[:[]/;

/** An `aside` may be a part of the text. */
const NOTE = /note|callout|admonition|quote|topic/;

/** Reads the hints of a page's elements. Pages repeat their classes, so each is read once. */
export class HintReader {
  readonly #tree: Tree;
  readonly #known = new Map<string, number>();

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  of(element: NodeId, tag: string): number {
    const tree = this.#tree;
    let hints = BY_TAG.get(tag) ?? 0;
    for (let node = element + 1; node < tree.childrenStart(element); node++) {
      switch (tree.name(node).local) {
        case 'id':
          if (!this.#isNamedByTopic(element, tag)) hints |= this.#ofNames(tree.value(node));
          break;
        case 'class':
        case 'itemprop':
          hints |= this.#ofNames(tree.value(node));
          break;
        case 'role':
          hints |= tree.value(node) === 'main' ? HINTS.main : this.#ofNames(tree.value(node));
          break;
        case 'hidden':
          hints |= HINTS.hidden;
          break;
        case 'aria-hidden':
          if (tree.value(node) === 'true') hints |= HINTS.hidden;
          break;
        case 'style':
          if (HIDING_STYLE.test(tree.value(node))) hints |= HINTS.hidden;
      }
    }
    const isNote =
      hints & HINTS.sidebar &&
      NOTE.test(`${attributeOf(tree, element, 'class')} ${attributeOf(tree, element, 'role')}`);
    return isNote ? hints & ~HINTS.sidebar : hints;
  }

  /** Documents make an `id` of a section's own words, as in `<section id="cookie-objects">`. */
  #isNamedByTopic(element: NodeId, tag: string): boolean {
    const isPlainSection = tag === 'section' && this.#tree.childrenStart(element) === element + 2;
    const isSubsection = isPlainSection && tagOf(this.#tree, this.#tree.parent(element)) === 'section';
    return isSubsection || tag === 'dt' || HEADINGS.has(tag) || attributeOf(this.#tree, element, 'class') === 'section';
  }

  #ofNames(names: string): number {
    let hints = this.#known.get(names);
    if (hints !== undefined) return hints;
    hints = HIDING_CLASS.test(names) && !SHOWS_AT_SOME_WIDTH.test(names) ? HINTS.hidden : 0;
    for (const name of names.split(' ')) {
      if (SAYS_NOTHING.test(name)) continue;
      for (const word of name.match(/[A-Z]?[a-z]+|[A-Z]+/g) ?? []) hints |= BY_WORD.get(word.toLowerCase()) ?? 0;
    }
    this.#known.set(names, hints);
    return hints;
  }
}
