import { ELEMENT, NO_NODE, type NodeId } from './rows.js';
import type { Tree } from './tree.js';

/** The elements whose values a form sends. */
export const CONTROLS = ['button', 'input', 'select', 'textarea'];

/**
 * For a control, the form that it belongs to: the one that its `form` attribute names, or else the one whose end tag
 * was still to come when it was parsed, or else the one around it. For any other node, the form that it is or is in.
 */
export function formOwner(tree: Tree, node: NodeId): NodeId {
  return tree.memo(findOwners)[node];
}

/** The controls that belong to a form, in document order. */
export function formControls(tree: Tree, form: NodeId): NodeId[] {
  return [...(tree.memo(groupControls).get(form) ?? [])];
}

const tagOf = (tree: Tree, node: NodeId) => (tree.kind(node) === ELEMENT ? tree.name(node).local : '');

function findOwners(tree: Tree): Int32Array {
  const [idKey, formKey] = [tree.keyFor('id'), tree.keyFor('form')];
  const owners = new Int32Array(tree.size).fill(NO_NODE);
  const byId = new Map<string, NodeId>();
  const byNumber = new Map<number, NodeId>();
  const controls: NodeId[] = [];

  // A template's content is a document of its own, whose controls belong to no form outside it.
  let templateEnd = 0;
  for (let node = 1; node < tree.size; node++) {
    const tag = tagOf(tree, node);
    if (tag !== 'template') owners[node] = tag === 'form' ? node : owners[tree.parent(node)];
    if (tag === '' || node < templateEnd) continue;

    const id = tree.attribute(node, idKey);
    // An id names the first element that has it. If that is not a form, it names no form.
    if (id && !byId.has(id)) byId.set(id, tag === 'form' ? node : NO_NODE);
    if (tag === 'template') templateEnd = tree.end(node);
    else if (tag === 'form' && tree.formNumber(node) > 0) byNumber.set(tree.formNumber(node), node);
    else if (CONTROLS.includes(tag)) controls.push(node);
  }

  for (const node of controls) {
    const id = tree.attribute(node, formKey);
    if (id !== undefined) owners[node] = byId.get(id) ?? NO_NODE;
    else owners[node] = byNumber.get(tree.formNumber(node)) ?? owners[node];
  }
  return owners;
}

function groupControls(tree: Tree): Map<NodeId, NodeId[]> {
  const groups = new Map<NodeId, NodeId[]>();
  for (const [node, form] of tree.memo(findOwners).entries()) {
    if (form === NO_NODE || !CONTROLS.includes(tagOf(tree, node))) continue;
    const group = groups.get(form);
    if (group) group.push(node);
    else groups.set(form, [node]);
  }
  return groups;
}
