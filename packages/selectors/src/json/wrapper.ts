/** What servers put before JSON so that another site cannot run it as a script. */
const GUARD = /\)\]\}'?,?|while ?\((?:1|true)\);|for ?\(;;\);|\{\} ?&&|throw 1; ?< ?don't be evil' ?>/.source;
/** JSONP's call, with the empty comment and the test for the function that frameworks put before it. */
const CALL = /(?:\/\*\*\/\s*)?(?:(?:typeof [\w$.]+ ===? ['"]function['"]|[\w$.]+) ?&& ?)?[A-Za-z_$][\w$.[\]]*\s*\(/
  .source;
const OPENING = new RegExp(`^\\s*(?:${GUARD}|(${CALL}))\\s*(?=[[{])`);
const SEARCHED_LENGTH = 1024;

/** Where the JSON begins in a text that starts with a guard or a JSONP call. */
export function findJsonWrapper(text: string): { start: number; isCall: boolean } | undefined {
  const match = OPENING.exec(text.slice(0, SEARCHED_LENGTH));
  return match ? { start: match[0].length, isCall: match[1] !== undefined } : undefined;
}

/** Whether a text begins as a JSON object or array does, bare or wrapped. */
export function startsLikeJson(text: string): boolean {
  return /^\s*[[{]/.test(text) || findJsonWrapper(text) !== undefined;
}

/** A text with spaces in place of its wrapper, so that the positions in an error still hold. */
export function unwrapJson(text: string): string {
  const wrapper = findJsonWrapper(text);
  if (!wrapper) return text;
  const closing = wrapper.isCall ? text.lastIndexOf(')') : -1;
  const isClosed = closing > wrapper.start && /^[\s;]*$/.test(text.slice(closing + 1));
  return ' '.repeat(wrapper.start) + text.slice(wrapper.start, isClosed ? closing : undefined);
}
