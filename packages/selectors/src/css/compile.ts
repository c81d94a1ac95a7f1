import { walkAll } from '../query/axes.js';
import { cached } from '../query/cache.js';
import { byName, type Filter, narrow, passes } from '../query/filter.js';
import { inDocumentOrder } from '../query/node-set.js';
import { findAll, findFirst, type Matches, type Stage } from '../query/stages.js';
import { isInLanguage } from '../tree/inherited.js';
import { ATTRIBUTE, DOCUMENT_NODE, ELEMENT, type NodeId, TEXT } from '../tree/rows.js';
import { ANY_NAME, type Tree } from '../tree/tree.js';
import { compileAttribute } from './attributes.js';
import { along, BACKWARD, forward } from './combinators.js';
import { allOf, anyOf, type Matcher, not, type Scope } from './matcher.js';
import { parseCss } from './parse.js';
import { NTH_PSEUDO_CLASSES, nth, PLAIN_PSEUDO_CLASSES } from './pseudo-classes.js';
import type { Compound, Condition, CssSelector, ListCondition } from './syntax.js';

type Query = (scope: Scope) => NodeId[];

const ANY_TEXT: Filter = { kind: TEXT, key: ANY_NAME, test: undefined };
const ANY_ELEMENT: Filter = { kind: ELEMENT, key: ANY_NAME, test: undefined };

/** A compiled query. Its matches are at or below the scope's node, in document order. */
interface CssQuery {
  readonly all: Query;
  /** Finds the first, and the others only if that costs no more. */
  readonly first: (scope: Scope) => Matches;
}

/** Compiles a CSS query to functions that can run on any tree. */
export const compileCss = cached((query): CssQuery => {
  const alternatives = parseCss(query).map(compileSelector);
  if (alternatives.length === 1) {
    const [stages] = alternatives;
    return {
      all: (scope) => findAll(stages, scope, [scope.node]),
      first: (scope) => findFirst(stages, scope, [scope.node], 1),
    };
  }
  const all: Query = (scope) => {
    const matches = alternatives.map((stages) => findAll(stages, scope, [scope.node]));
    return inDocumentOrder(([] as NodeId[]).concat(...matches));
  };
  return { all, first: (scope) => ({ nodes: all(scope), isComplete: true }) };
});

function compileSelector({ compounds, extract }: CssSelector): Stage<Scope>[] {
  const { combinator = ' ', tag, conditions } = compounds[compounds.length - 1];
  const isAnyDescendant = combinator === ' ' && tag.local === '*' && !tag.prefix && conditions.length === 0;
  // As in Scrapy, `div ::text` includes the div's own text.
  const isDeep = extract !== undefined && isAnyDescendant;
  const stages = compileChain(isDeep ? compounds.slice(0, -1) : compounds);

  if (extract === 'text') {
    stages.push(along(isDeep ? 'descendant-or-self' : 'child', () => ANY_TEXT));
  } else if (extract !== undefined) {
    if (isDeep) stages.push(along('descendant-or-self', () => ANY_ELEMENT));
    stages.push(along('attribute', ({ tree, namespaces }) => byName(tree, namespaces, ATTRIBUTE, extract)));
  }
  return stages;
}

/** A selector that opens with a combinator, such as `> li`, starts from the node itself. */
function compileChain(compounds: Compound[]): Stage<Scope>[] {
  return compounds.map((compound): Stage<Scope> => {
    const makeFilter = compileCompound(compound);
    if (compound.combinator) return forward(compound.combinator, makeFilter);
    const isAtScope = compound.conditions.some((part) => part.type === 'plain' && part.name === 'scope');
    if (isAtScope) return { advance: (scope) => walkAll(scope.tree, 'self', [scope.node], makeFilter(scope)) };
    return along('descendant-or-self', makeFilter);
  });
}

function compileCompound({ tag, conditions }: Compound): (scope: Scope) => Filter {
  const matcher = allOf(conditions.map(compileCondition));
  return (scope) => {
    const filter = byName(scope.tree, scope.namespaces, ELEMENT, tag);
    return conditions.length === 0 ? filter : narrow(filter, matcher(scope));
  };
}

function compileCondition(condition: Condition): Matcher {
  switch (condition.type) {
    case 'attribute':
      return compileAttribute(condition);
    case 'plain':
      return PLAIN_PSEUDO_CLASSES[condition.name];
    case 'nth':
      return nth(NTH_PSEUDO_CLASSES[condition.name], condition.step, condition.offset);
    case 'contains':
      return (scope) => (element) => scope.tree.text(element).includes(condition.text);
    case 'lang':
      return (scope) => (element) => isInLanguage(scope.tree, element, condition.text);
    case 'has':
      return anyOf(condition.selectors.map((compounds) => isAmongResults(compileHas(compounds), condition)));
    case 'is':
      return compileIs(condition);
    case 'not':
      return not(compileIs(condition));
  }
}

function compileIs(list: ListCondition): Matcher {
  const matchers = list.selectors.map((compounds): Matcher => {
    if (compounds.length > 1) {
      const stages = compileChain(compounds);
      return isAmongResults((scope) => findAll(stages, scope, [DOCUMENT_NODE]), list);
    }
    const makeFilter = compileCompound(compounds[0]);
    return (scope) => {
      const filter = makeFilter(scope);
      return (element) => passes(scope.tree, element, filter);
    };
  });
  return anyOf(matchers);
}

/** Finds all that match `:has()` in one pass from right to left. Asking each element would take quadratic time. */
function compileHas(compounds: Compound[]): Query {
  const filters = compounds.map(compileCompound);
  return (scope) => {
    let nodes = walkAll(scope.tree, 'descendant', [DOCUMENT_NODE], filters[filters.length - 1](scope));
    for (let index = compounds.length - 1; index >= 0; index--) {
      const filter = index > 0 ? filters[index - 1](scope) : ANY_ELEMENT;
      nodes = BACKWARD[compounds[index].combinator ?? ' '](scope.tree, nodes, filter);
    }
    return nodes;
  };
}

/** Matches the results of a query on the whole document. They are cached with the tree, unless they depend on scope. */
function isAmongResults(select: Query, { isContextual }: ListCondition): Matcher {
  const forDocument = (tree: Tree) => new Set(select({ tree, node: DOCUMENT_NODE, namespaces: {} }));
  return (scope) => {
    const matches = isContextual ? new Set(select(scope)) : scope.tree.memo(forDocument);
    return (element) => matches.has(element);
  };
}
