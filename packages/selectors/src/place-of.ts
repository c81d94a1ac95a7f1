import type { Selector } from './selector.js';
import type { Place } from './tree/edit.js';
import { define } from './xpath/define.js';
import { FUNCTIONS } from './xpath/functions.js';

let reported: Place | undefined;

// A selector keeps its node private, and shows it only to the queries that run on it.
FUNCTIONS['report-place'] = define('nodes', 0, 0, (_, { node }, tree) => {
  reported = { tree, node };
  return [];
});

/** The node on which a selector's queries start, and its tree. JSON data and computed values have none. */
export function placeOf(selector: Selector<unknown>): Place | undefined {
  selector.xpath('report-place()');
  const place = reported;
  reported = undefined;
  return place;
}
