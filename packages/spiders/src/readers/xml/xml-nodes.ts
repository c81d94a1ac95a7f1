import type { Selector } from '@dragline/selectors';
import { type XmlNodeOptions, XmlNodeReader } from '@dragline/selectors/internal';
import { type DataFile, invalidDataFile } from '../data-file.js';
import { scan } from '../scan.js';

export type NodeTest = XmlNodeOptions['isWanted'];

/** The wanted elements of an XML file, each as a document of its own. */
export function readXmlNodes(
  { chunks, warn }: Pick<DataFile, 'chunks' | 'warn'>,
  isWanted: NodeTest,
): Generator<Selector> {
  const reader = new XmlNodeReader({ isWanted, warn, fail: invalidDataFile });
  return scan(chunks, (text, isLast) => reader.read(text, isLast));
}
