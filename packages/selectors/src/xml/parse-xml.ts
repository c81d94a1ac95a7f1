import type { Tree } from '../tree/tree.js';
import { TagBalancer } from './balancer.js';
import { Entities } from './entities.js';
import { XmlTokenizer } from './tokenizer.js';
import { XmlTreeWriter } from './tree-writer.js';

/** Parses XML, forgiving its mistakes. Nothing is fetched. */
export function parseXml(text: string): Tree {
  const writer = new XmlTreeWriter(new Entities(text.length));
  const balancer = new TagBalancer((token) => writer.add(token));
  const tokenizer = new XmlTokenizer(text);
  for (let token = tokenizer.next(); token; token = tokenizer.next()) balancer.add(token);
  balancer.closeAll();
  return writer.finish();
}
