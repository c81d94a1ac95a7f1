/** "Interpret as command": the byte that begins every telnet command. */
const IAC = 255;
/** The start and the end of a subnegotiation, which carries an option's parameters. */
const SB = 250;
const SE = 240;
/** These two, and DO and DONT above them, are followed by the number of an option. */
const WILL = 251;
const WONT = 252;
const ECHO = 1;
const NEWLINE = 10;
const MAX_LINE_BYTES = 64 * 1024;

/** A client stops showing what is typed when the server offers to echo it. */
export const HIDE_TYPING = Buffer.from([IAC, WILL, ECHO]);
export const SHOW_TYPING = Buffer.from([IAC, WONT, ECHO]);

type State = 'text' | 'command' | 'option' | 'parameters' | 'parameters-command';

function advance(state: State, byte: number): State {
  switch (state) {
    case 'text':
      return byte === IAC ? 'command' : 'text';
    case 'command':
      if (byte === SB) return 'parameters';
      return byte >= WILL && byte !== IAC ? 'option' : 'text';
    case 'option':
      return 'text';
    case 'parameters':
      return byte === IAC ? 'parameters-command' : 'parameters';
    case 'parameters-command':
      return byte === SE ? 'text' : 'parameters';
  }
}

/** The lines that a client types, without telnet's commands (RFC 854). Throws at a line of more than 64 KiB. */
export async function* telnetLines(input: AsyncIterable<Uint8Array>): AsyncGenerator<string, void> {
  let state: State = 'text';
  let line: number[] = [];
  for await (const chunk of input) {
    for (const byte of chunk) {
      const isText = state === 'text' && byte !== IAC;
      state = advance(state, byte);
      if (!isText || byte === 0) continue;
      if (byte === NEWLINE) {
        yield Buffer.from(line).toString().replace(/\r$/, '');
        line = [];
        continue;
      }
      line.push(byte);
      if (line.length > MAX_LINE_BYTES) throw new Error('The line is too long');
    }
  }
}
