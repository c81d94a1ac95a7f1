import type { Crawler } from '../crawler.js';

export function isStopping({ engine }: Crawler): boolean {
  const { state } = engine.status;
  return state === 'stopping' || state === 'stopped';
}
