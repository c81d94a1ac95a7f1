import { type Crawler, toError } from '@dragline/core';
import { MailSender } from './mail-sender.js';

/** Mails a report about a crawl, and returns whether it was sent. Failing to send it does not fail the crawl. */
export async function notify(crawler: Crawler, to: readonly string[], subject: string, body: string): Promise<boolean> {
  if (to.length === 0) return false;
  const { logger } = crawler;
  try {
    await MailSender.fromCrawler(crawler).send({ to, subject, body: logger.redact(body) });
    logger.info(`Mailed "${subject}" to ${to.join(', ')}`);
    return true;
  } catch (error) {
    logger.error(toError(error).message);
    return false;
  }
}

/** A crawl's stats, one to a line. */
export function formatStats({ stats }: Crawler): string {
  return Object.entries(stats.getStats())
    .map(([key, value]) => `${key.padEnd(50)} : ${value instanceof Date ? value.toISOString() : value}`)
    .join('\n');
}
