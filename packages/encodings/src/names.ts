/** What a name of an encoding stands for. */
export interface Codec {
  /**
   * The same for most names of one encoding. It is one that iconv-lite knows, if it knows the encoding at all, and
   * likewise one that browsers know.
   */
  readonly name: string;
  /** Whether text that is written under this name begins with a byte order mark. */
  readonly hasMark: boolean;
}

/** Python's names for the encodings that begin with a byte order mark, and what follows the mark. */
const MARKED: Readonly<Record<string, string>> = {
  'utf-8': 'utf8sig utf8bom',
  'utf-16le': 'utf16 u16',
  'utf-32le': 'utf32 u32',
};

/** The names from Python and the web that iconv-lite or browsers lack, without their punctuation. */
const ALIASES: Readonly<Record<string, string>> = {
  'utf-8': 'utf8 u8 utf cp65001 utf8ucs2 utf8ucs4 unicode11utf8 unicode20utf8 xunicode20utf8',
  'utf-16le': 'utf16le unicode csunicode ucs2 iso10646ucs2 unicodefeff unicodelittleunmarked',
  'utf-16be': 'utf16be unicodefffe unicodebigunmarked',
  'utf-32le': 'utf32le',
  'utf-32be': 'utf32be',
  ascii: 'usascii 646 iso646irv1991',
  'iso-8859-1': 'latin latin1 l1 8859 iso8859',
  'iso-8859-6': 'iso88596e iso88596i csiso88596e csiso88596i',
  'iso-8859-7': 'suneugreek',
  'iso-8859-8': 'iso88598i csiso88598e csiso88598i visual logical',
  'iso-8859-15': 'latin9 csisolatin9',
  'koi8-r': 'koi8r koi koi8',
  'koi8-u': 'koi8u',
  'windows-874': 'cp874 dos874',
  'tis-620': 'tis62025290',
  macintosh: 'macroman xmacroman',
  maccyrillic: 'xmaccyrillic',
  macukraine: 'xmacukrainian',
  maccenteuro: 'maclatin2 maccentraleurope',
  shift_jis: 'shiftjis sjis cp932 ms932 932 mskanji windows31j xmacjapanese',
  'euc-jp': 'eucjp ujis xeucjp cseucpkdfmtjapanese',
  'iso-2022-jp': 'iso2022jp csiso2022jp',
  'euc-kr': 'euckr cp949 ms949 949 uhc ksx1001 xmackorean',
  gb2312: 'cp936 ms936 936 euccn eucgb2312cn xmacsimpchinese',
  gb18030: 'gb180302000',
  big5: 'big5hkscs hkscs big5tw xmactradchinese',
  cp861: 'cpis',
  cp1125: 'cp866u ruscii',
  hproman8: 'cp1051',
  pt154: 'ptcp154 csptcp154 cp154 cyrillicasian',
  rk1048: 'kz1048',
};

/** iconv-lite knows these too, but they are no character encodings, or text in them cannot be joined. */
const NOT_TEXT = /^(base64|hex|utf7.*|unicode11utf7|ucs4.*)$/;

const findIn = (table: Readonly<Record<string, string>>, key: string) =>
  Object.keys(table).find((name) => table[name].split(' ').includes(key));

/**
 * The codec for any name that Python, iconv-lite or the web gives an encoding, in any case and with any punctuation.
 * Whether a library has that codec is for the caller to ask. `undefined` for a name that is no character encoding.
 */
export function codecOf(label: string): Codec | undefined {
  const key = label.toLowerCase().replace(/[^a-z\d]/g, '');
  if (key === '' || NOT_TEXT.test(key)) return undefined;
  const marked = findIn(MARKED, key);
  if (marked) return { name: marked, hasMark: true };
  const numbered = key
    .replace(/^(?:x?cp|win|windows)?(125[0-8])$/, 'windows-$1')
    .replace(/^iso8859(\d{1,2}?)(?:19\d\d|200\d)?$/, 'iso-8859-$1');
  return { name: findIn(ALIASES, key) ?? numbered, hasMark: false };
}
