import type { Selector } from '@dragline/selectors';
import { prefixOf } from '@dragline/selectors/internal';
import { refuseUnknown } from '../../options.js';
import { type DataFile, type DataSource, invalidDataFile, openDataFile, type ReadOptions } from '../data-file.js';
import { textFormatOf } from '../file-kinds.js';
import { type NodeTest, readXmlNodes } from './xml-nodes.js';

export interface XmlIterOptions extends ReadOptions {
  /** Namespace URIs by prefix, for the tag and for queries on the nodes. The file's own prefixes work without this. */
  namespaces?: Readonly<Record<string, string>>;
}

/**
 * Each element of a name, without building the whole document. The name is matched as the file writes it,
 * or by URI if its prefix is one of `namespaces`. A file that is cut short throws after its last whole node.
 */
export function* xmliter(source: DataSource, tag: string, options: XmlIterOptions = {}): Generator<Selector> {
  refuseUnknown('xmliter', options, ['namespaces', 'encoding', 'onWarning']);
  const namespaces = Object.entries(options.namespaces ?? {});
  for (const node of readXmlNodes(openXmlFile(source, options), testFor(tag, new Map(namespaces)))) {
    for (const [prefix, uri] of namespaces) node.registerNamespace(prefix, uri);
    yield node;
  }
}

/** {@link openDataFile}, for a file that should be XML. */
export function openXmlFile(source: DataSource, options: ReadOptions): DataFile {
  const file = openDataFile(source, options);
  if (textFormatOf(file.sample) === 'JSON') throw invalidDataFile('The data file is JSON, not XML.');
  return file;
}

export const localName = (name: string) => name.slice(name.indexOf(':') + 1);

function testFor(tag: string, namespaces: ReadonlyMap<string, string>): NodeTest {
  const uri = namespaces.get(prefixOf(tag));
  if (uri === undefined) return (name) => name === tag;
  const local = localName(tag);
  return (name, scope) => localName(name) === local && scope.get(prefixOf(name)) === uri;
}
