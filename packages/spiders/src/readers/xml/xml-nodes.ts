import type { Selector } from '@dragline/selectors';
import { type XmlNodeOptions, XmlNodeReader } from '@dragline/selectors/internal';
import { type FeedText, invalidFeed } from '../feed-text.js';
import { scan } from '../scan.js';

export type NodeTest = XmlNodeOptions['isWanted'];

/** The wanted elements of a feed, each as a document of its own. */
export function readXmlNodes(
  { chunks, warn }: Pick<FeedText, 'chunks' | 'warn'>,
  isWanted: NodeTest,
): Generator<Selector> {
  const reader = new XmlNodeReader({ isWanted, warn, fail: invalidFeed });
  return scan(chunks, (text, isLast) => reader.read(text, isLast));
}
