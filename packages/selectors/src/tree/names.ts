import { ownCopy } from '../own-copy.js';

export type DocumentType = 'html' | 'xml';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

/** The name of an element or attribute. A table holds one object for each spelling. */
export interface Name {
  readonly id: number;
  /** Equal for names that match in a query. */
  readonly key: number;
  /** As written, with any prefix. */
  readonly qualified: string;
  readonly local: string;
  readonly namespace: string;
}

/** The name of text, comments and the document. */
export const NO_NAME: Name = { id: 0, key: 0, qualified: '', local: '', namespace: '' };

const MAX_SHARED_CHARACTERS = 100_000;

/** Numbers the names of elements and attributes, so that queries compare integers. */
export class NameTable {
  static readonly #shared = { html: new NameTable('html'), xml: new NameTable('xml') };

  readonly type: DocumentType;
  readonly byId: Name[] = [NO_NAME];
  readonly #byText = new Map<string, Name>();
  #characters = 0;

  private constructor(type: DocumentType) {
    this.type = type;
  }

  /** Pages mostly use the same names, so they share a table. A full one is replaced, and lives as long as its trees. */
  static for(type: DocumentType): NameTable {
    if (NameTable.#shared[type].#characters > MAX_SHARED_CHARACTERS) NameTable.#shared[type] = new NameTable(type);
    return NameTable.#shared[type];
  }

  /** The one `Name` for this spelling and namespace, which is added if it is new. */
  intern(qualified: string, namespace = ''): Name {
    const text = namespace === '' ? qualified : `${qualified} ${namespace}`;
    return this.#byText.get(text) ?? this.#add(ownCopy(text), ownCopy(qualified), ownCopy(namespace));
  }

  #add(text: string, qualified: string, namespace: string): Name {
    const local = namespace === '' ? qualified : qualified.slice(qualified.lastIndexOf(':') + 1);
    // Queries ignore prefixes, and in HTML case too, so all such spellings share the key of the canonical one.
    const canonical = this.type === 'html' ? local.toLowerCase() : local;
    const key = canonical === qualified ? this.byId.length : this.intern(canonical, namespace).key;
    const name = { id: this.byId.length, key, qualified, local, namespace };
    this.byId.push(name);
    this.#byText.set(text, name);
    this.#characters += text.length;
    return name;
  }
}
