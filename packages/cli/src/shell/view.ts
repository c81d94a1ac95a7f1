import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NotSupported, type Response } from '@dragline/core';
import { launch } from '../launch.js';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'open',
  win32: 'rundll32 url.dll,FileProtocolHandler',
};
/** For a browser, a byte order mark overrides any `<meta charset>` that the page still has. */
const BOM = '\uFEFF';
/** The doctype, with any XML declaration and comments before it. */
const UP_TO_DOCTYPE = /^\s*(?:<(?:\?xml[^>]*|!--(?:(?!-->).)*--)>\s*)*<!doctype[^>]*>/is;

/** Saves a response in a temporary folder and opens it in the user's browser. Returns the file's path. */
export async function view(response: Response): Promise<string> {
  const [extension, content] = toFile(response);
  // No part of the name may come from the server, because the system picks the program by it.
  const file = join(mkdtempSync(join(tmpdir(), 'dragline-view-')), `response.${extension}`);
  writeFileSync(file, content);

  const chosen = process.env.BROWSER?.trim();
  await launch(chosen || (OPENERS[process.platform] ?? 'xdg-open'), file, 'BROWSER', { wait: Boolean(chosen) });
  return file;
}

/** The extension and content with which a browser shows a response as its server would have. */
export function toFile(response: Response): [extension: string, content: string | Buffer] {
  const type = response.headers.get('Content-Type')?.toLowerCase() ?? '';
  const binary = /^(?:image\/(png|jpeg|gif|webp|avif)|application\/(pdf))\b/.exec(type);
  if (binary) return [binary[1] ?? binary[2], response.body];

  const { text } = response;
  const looksLikeHtml = type === '' && /^\s*<(?!\?xml)/.test(text);
  if (type.includes('html') || looksLikeHtml) return ['html', BOM + withBase(response)];
  if (type.includes('xml')) return ['xml', response.body];
  if (type.includes('json')) return ['json', text];
  if (!text.includes('\0')) return ['txt', BOM + text];
  throw new NotSupported(
    `A browser cannot show ${response}, which is ${type || 'binary'}. Save it with: dragline fetch`,
  );
}

/** Adds a `<base>` so that relative links work. It goes right after the doctype, since only the first one counts. */
function withBase(response: Response): string {
  const url = new URL(response.urljoin(''));
  url.username = '';
  url.password = '';
  const base = `<base href="${url.href.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}">`;
  const { text } = response;
  const start = UP_TO_DOCTYPE.exec(text.slice(0, 4096))?.[0] ?? '';
  return start + base + text.slice(start.length);
}
