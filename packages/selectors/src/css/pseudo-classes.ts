import { isInDisabledGroup } from '../tree/inherited.js';
import { DOCUMENT_NODE, ELEMENT, NO_NODE, type NodeId, TEXT } from '../tree/rows.js';
import type { Tree } from '../tree/tree.js';
import { allOf, anyOf, type Matcher, not } from './matcher.js';

/** Makes, for a tree, the function that returns an element's position among its siblings, from 1. */
type Counting = (tree: Tree) => (element: NodeId) => number;

/** Each parent's children are counted once. */
function counting({ ofType = false, fromEnd = false }): Counting {
  return (tree) => {
    const positions = new Map<NodeId, number>();
    const counts = new Map<number, number>();
    return (element) => {
      if (!positions.has(element)) {
        const siblings = childElements(tree, tree.parent(element));
        counts.clear();
        for (const sibling of fromEnd ? siblings.reverse() : siblings) {
          const group = ofType ? tree.name(sibling).key : 0;
          const position = (counts.get(group) ?? 0) + 1;
          positions.set(sibling, position);
          counts.set(group, position);
        }
      }
      return positions.get(element) ?? 0;
    };
  };
}

function childElements(tree: Tree, parent: NodeId): NodeId[] {
  const elements: NodeId[] = [];
  for (let node = tree.childrenStart(parent), end = tree.end(parent); node < end; node = tree.end(node)) {
    if (tree.kind(node) === ELEMENT) elements.push(node);
  }
  return elements;
}

/** The pseudo-classes that take a formula such as `2n+1`, each with its way of counting. */
export const NTH_PSEUDO_CLASSES: Record<string, Counting> = {
  'nth-child': counting({}),
  'nth-last-child': counting({ fromEnd: true }),
  'nth-of-type': counting({ ofType: true }),
  'nth-last-of-type': counting({ ofType: true, fromEnd: true }),
};

/** Matches the elements whose position is `step * n + offset` for some n from 0 up. */
export function nth(count: Counting, step: number, offset: number): Matcher {
  return ({ tree }) => {
    const positionOf = tree.memo(count);
    return (element) => {
      const distance = positionOf(element) - offset;
      return step === 0 ? distance === 0 : distance % step === 0 && distance / step >= 0;
    };
  };
}

function named(...names: string[]): Matcher {
  return ({ tree }) => {
    const keys = names.map((name) => tree.keyFor(name));
    return (element) => keys.includes(tree.name(element).key);
  };
}

function having(attribute: string): Matcher {
  return ({ tree }) => {
    const key = tree.keyFor(attribute);
    return (element) => tree.attributeNode(element, key) !== NO_NODE;
  };
}

const empty: Matcher =
  ({ tree }) =>
  (element) => {
    const end = tree.end(element);
    let node = tree.childrenStart(element);
    while (node < end && tree.kind(node) !== ELEMENT && tree.kind(node) !== TEXT) node++;
    return node === end;
  };

const root: Matcher = (scope) => (element) => scope.tree.parent(element) === DOCUMENT_NODE;
const never: Matcher = () => () => false;
const control = named('button', 'input', 'select', 'textarea', 'option', 'optgroup', 'fieldset');
const disabledItselfOrByGroup = anyOf([
  having('disabled'),
  (scope) => (element) => isInDisabledGroup(scope.tree, element),
]);
const firstChild = nth(NTH_PSEUDO_CLASSES['nth-child'], 0, 1);
const lastChild = nth(NTH_PSEUDO_CLASSES['nth-last-child'], 0, 1);
const firstOfType = nth(NTH_PSEUDO_CLASSES['nth-of-type'], 0, 1);
const lastOfType = nth(NTH_PSEUDO_CLASSES['nth-last-of-type'], 0, 1);

/** Pseudo-classes that take no argument. */
export const PLAIN_PSEUDO_CLASSES: Record<string, Matcher> = {
  root,
  scope: (scope) => (element) => element === scope.node,
  empty,
  'first-child': firstChild,
  'last-child': lastChild,
  'only-child': allOf([firstChild, lastChild, not(root)]),
  'first-of-type': firstOfType,
  'last-of-type': lastOfType,
  'only-of-type': allOf([firstOfType, lastOfType, not(root)]),
  link: allOf([named('a', 'area', 'link'), having('href')]),
  checked: anyOf([allOf([named('input'), having('checked')]), allOf([named('option'), having('selected')])]),
  disabled: allOf([control, disabledItselfOrByGroup]),
  enabled: allOf([control, not(disabledItselfOrByGroup)]),
  // Nobody interacts with a downloaded page.
  active: never,
  focus: never,
  hover: never,
  target: never,
  visited: never,
};
