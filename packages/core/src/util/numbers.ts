/** Such as `1 page` or `1,204 pages`. */
export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Such as `1,204`. It avoids `toLocaleString`, which would load locale data in every crawl. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A share as a percentage, with as many decimals as it takes to tell it from 0, from 1 and from `limit`. */
export function percent(share: number, limit = share): string {
  const others = [0, 1, limit].filter((other) => other !== share);
  const show = (value: number, decimals: number) => Number((value * 100).toFixed(decimals));
  const isAmbiguous = (decimals: number) => others.some((other) => show(other, decimals) === show(share, decimals));
  let decimals = share === limit ? 2 : 0;
  while (decimals < 8 && isAmbiguous(decimals)) decimals++;
  return `${show(share, decimals)}%`;
}
