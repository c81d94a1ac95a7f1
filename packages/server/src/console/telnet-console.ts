import { createServer, type Socket } from 'node:net';
import { type Crawler, type Logger, toError } from '@dragline/core';
import { exposureWarning, listen } from '../access/listen.js';
import { isSecret, newSecret, reveal } from '../access/secret.js';
import { createEvaluator } from './evaluator.js';
import { HIDE_TYPING, SHOW_TYPING, telnetLines } from './telnet-lines.js';
import { consoleVariables } from './variables.js';

type Lines = AsyncGenerator<string, void>;

const LOGIN_MS = 60_000;
const PROMPT = '>>> ';
const CTRL_D = '\x04';

/** A JavaScript prompt inside the running crawl, for whoever has the password. */
export class TelnetConsole {
  readonly #crawler: Crawler;
  readonly #logger: Logger;
  readonly #password: string;
  readonly #sockets = new Set<Socket>();
  // Half open, so that a script which pipes its lines in still gets the answers.
  readonly #server = createServer({ allowHalfOpen: true }, (socket) => this.#serve(socket));
  #removePasswordFile: (() => void) | undefined;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    this.#logger = crawler.logger.child('dragline.telnet');
    this.#password = crawler.settings.get('TELNETCONSOLE_PASSWORD') || newSecret();
    this.#logger.hide(this.#password);
  }

  async openSpider(): Promise<void> {
    const { settings } = this.#crawler;
    const [host, port] = [settings.get('TELNETCONSOLE_HOST'), settings.get('TELNETCONSOLE_PORT')];
    const { authority, isLoopback } = await listen(this.#server, { host, port, option: 'TELNETCONSOLE_PORT' });
    this.#logger.info(`Telnet console listening on ${authority}`);
    if (!isLoopback) this.#logger.warning(exposureWarning('The telnet console'));
    if (!settings.get('TELNETCONSOLE_PASSWORD')) {
      const label = `Telnet password for ${settings.get('TELNETCONSOLE_USERNAME')}`;
      this.#removePasswordFile = reveal(label, this.#password, this.#crawler);
    }
  }

  closeSpider(): void {
    this.#removePasswordFile?.();
    this.#server.close();
    for (const socket of this.#sockets) socket.destroy();
  }

  async #serve(socket: Socket): Promise<void> {
    this.#sockets.add(socket);
    socket.on('close', () => this.#sockets.delete(socket)).on('error', () => socket.destroy());
    const print = (text: string) => void socket.write(`${forTerminal(this.#logger.redact(text))}\r\n`);
    const lines = telnetLines(socket.iterator({ destroyOnReturn: false }));
    try {
      if (await this.#logIn(socket, lines)) await this.#runPrompt(socket, lines, print);
      else print('Authentication failed');
    } catch (error) {
      print(toError(error).message);
    }
    socket.destroySoon();
  }

  /** A connection gets one attempt, so the lines of an HTTP request, which any web page can send here, never run. */
  async #logIn(socket: Socket, lines: Lines): Promise<boolean> {
    const timer = setTimeout(() => socket.destroy(), LOGIN_MS).unref();
    socket.write('Username: ');
    const { value: username = '' } = await lines.next();
    socket.write(Buffer.concat([HIDE_TYPING, Buffer.from('Password: ')]));
    const { value: password = '' } = await lines.next();
    socket.write(Buffer.concat([SHOW_TYPING, Buffer.from('\r\n')]));
    clearTimeout(timer);
    const expected = `${this.#crawler.settings.get('TELNETCONSOLE_USERNAME')}\n${this.#password}`;
    return isSecret(`${username}\n${password}`, expected);
  }

  async #runPrompt(socket: Socket, lines: Lines, print: (text: string) => void): Promise<void> {
    const vars = consoleVariables(this.#crawler, print);
    await this.#crawler.signals.send('update_telnet_vars', { vars });
    const evaluate = createEvaluator(vars);
    print(`This is the spider ${this.#crawler.spider.name}. For what you can do, type help().`);
    socket.write(PROMPT);
    for await (const line of lines) {
      if (/^\s*\.?(exit|quit)(\(\))?\s*$/.test(line) || line === CTRL_D) return;
      const answer = await evaluate(line);
      if (answer !== undefined) print(answer);
      socket.write(PROMPT);
    }
  }
}

/** Replaces control characters, so that scraped text cannot send commands to the user's terminal. */
const forTerminal = (text: string) => text.replace(/[^\P{Cc}\t\n]/gu, '?').replaceAll('\n', '\r\n');
