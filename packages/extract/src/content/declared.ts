import { ExtractError } from '../errors.js';
import { attributeOf, collapseWhitespace, elementsNamed } from '../nodes.js';
import type { Scope } from '../page.js';
import { readJsonLd } from '../structured/json-ld.js';
import { metaByName } from '../structured/open-graph.js';
import { SchemaGraph } from '../structured/schema-graph.js';
import { graphOf } from '../structured/structured-data.js';
import { type SchemaObject, textOf } from '../structured/values.js';

/** What a page declares about itself in its metadata, rather than in its visible text. */
export interface DeclaredMetadata {
  readonly kind: 'article' | 'discussion' | 'product' | undefined;
  readonly graph: SchemaGraph;
  /** The schema.org objects that describe the page, the most specific first. */
  readonly works: SchemaObject[];
  readonly meta: ReadonlyMap<string, string>;
  /** Its titles, which often end in the site's name. */
  readonly titles: string[];
  readonly language: string | undefined;
}

const MAX_TITLE_LENGTH = 500;
const DISCUSSION_URL =
  /^(?:forums?|boards?|community|discuss)\.|\/(?:forums?|threads?|topic|questions|comments|viewtopic|showthread)[/.]/;

/** Reads a page's structured data, `meta` elements, title and language. */
export function readDeclaredMetadata(scope: Scope): DeclaredMetadata {
  const { tree, node, url } = scope;
  const graph = readGraph(scope);
  const meta = metaByName([scope]);
  const discussions = [...graph.find('DiscussionForumPosting'), ...graph.find('QAPage')];
  const articles = graph.find('Article');
  const works = [...discussions, ...articles, ...graph.find('WebPage')];

  let kind: DeclaredMetadata['kind'];
  if (discussions.length > 0 || (url && DISCUSSION_URL.test(url.host + url.pathname))) kind = 'discussion';
  else if (articles.length > 0) kind = 'article';
  else if (graph.find('Product').length === 1 || meta.get('og:type')?.includes('product')) kind = 'product';

  const titleElement = elementsNamed(tree, node, 'title').at(0);
  const titles = [textOf(articles[0]?.headline), meta.get('og:title'), titleElement && tree.text(titleElement)];
  const language =
    attributeOf(tree, tree.root(), 'lang')?.trim() ||
    attributeOf(tree, tree.root(), 'xml:lang') ||
    textOf(works[0]?.inLanguage, 'alternateName') ||
    meta.get('og:locale');
  return {
    kind,
    graph,
    works,
    meta,
    titles: titles.map((title) => collapseWhitespace(title || '').slice(0, MAX_TITLE_LENGTH)).filter(Boolean),
    language: language?.replace('_', '-'),
  };
}

/** If the microdata exceeds a limit, only the JSON-LD is used. The page's text can be read without it. */
function readGraph(scope: Scope): SchemaGraph {
  try {
    return graphOf([scope]);
  } catch (error) {
    if (!(error instanceof ExtractError)) throw error;
    return new SchemaGraph(readJsonLd(scope), scope.absolute);
  }
}
