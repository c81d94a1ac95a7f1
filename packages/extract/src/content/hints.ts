import type { NodeId, Tree } from '@dragline/selectors/internal';
import { attributeOf, HEADINGS, tagOf } from '../nodes.js';

/**
 * A hint is a sign of what an element is for: its tag, its ARIA role, or a word in its `class` or `id`. These are the
 * tags and words for each hint.
 */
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

/** The bit for each hint. A set of hints is a bit mask. */
export const HINTS = Object.fromEntries(Object.keys(VOCABULARY).map((hint, index) => [hint, 1 << index])) as Record<
  Hint,
  number
>;

/** The hints of boilerplate: the menus, footers and the like that surround a page's content. */
export const BOILERPLATE =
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
/** Classes that name a post's category or a layout's options, as `has-sidebar` does, and utility classes. */
const IGNORED_CLASS = /^(?:tag|category|has|no|with|is)-|[:[]/;

/** An `aside` with such a class or role is a note within the text, and not a sidebar. */
const NOTE = /note|callout|admonition|quote|topic/;

/** Reads the hints of a page's elements. Pages repeat their classes, so each is read once. */
export class HintReader {
  readonly #tree: Tree;
  readonly #cache = new Map<string, number>();

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  of(element: NodeId, tag: string): number {
    const tree = this.#tree;
    let hints = BY_TAG.get(tag) ?? 0;
    // An element's attributes are the nodes between it and its first child.
    for (let node = element + 1; node < tree.childrenStart(element); node++) {
      switch (tree.name(node).local) {
        case 'id':
          if (!this.#hasIdFromText(element, tag)) hints |= this.#hintsOfNames(tree.value(node));
          break;
        case 'class':
        case 'itemprop':
          hints |= this.#hintsOfNames(tree.value(node));
          break;
        case 'role':
          hints |= tree.value(node) === 'main' ? HINTS.main : this.#hintsOfNames(tree.value(node));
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
    const isNote = (hints & HINTS.sidebar) !== 0 && this.#isNote(element);
    return isNote ? hints & ~HINTS.sidebar : hints;
  }

  #isNote(element: NodeId): boolean {
    return NOTE.test(`${attributeOf(this.#tree, element, 'class')} ${attributeOf(this.#tree, element, 'role')}`);
  }

  /** Whether the `id` was probably made from the text, as in `<section id="cookie-objects">`, and so is no hint. */
  #hasIdFromText(element: NodeId, tag: string): boolean {
    const hasOnlyId = this.#tree.childrenStart(element) === element + 2;
    const isSubsection = tag === 'section' && hasOnlyId && tagOf(this.#tree, this.#tree.parent(element)) === 'section';
    return isSubsection || tag === 'dt' || HEADINGS.has(tag) || attributeOf(this.#tree, element, 'class') === 'section';
  }

  #hintsOfNames(names: string): number {
    let hints = this.#cache.get(names);
    if (hints !== undefined) return hints;
    hints = HIDING_CLASS.test(names) && !SHOWS_AT_SOME_WIDTH.test(names) ? HINTS.hidden : 0;
    for (const name of names.split(' ')) {
      if (IGNORED_CLASS.test(name)) continue;
      for (const word of name.match(/[A-Z]?[a-z]+|[A-Z]+/g) ?? []) hints |= BY_WORD.get(word.toLowerCase()) ?? 0;
    }
    this.#cache.set(names, hints);
    return hints;
  }
}
