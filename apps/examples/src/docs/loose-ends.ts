// The mistakes that compile, because users may have settings, meta keys and methods of their own.
import ts from '@typescript/typescript6';
import { nodesIn } from './fragments.js';

/** Names that the examples make up, or that Dragline finds by a convention that no type states. */
const OWN_NAMES = new Set([
  'contracts',
  'currency',
  'greeting',
  'isSignedIn',
  'logIn',
  'signIn',
  'onError',
  'priceIn',
  'sql',
]);

type Problem = [node: ts.Node, message: string];

/** Finds values of type `any`, keys that only an index signature admits, and members that nothing would call. */
export function* looseEnds(file: ts.SourceFile, checker: ts.TypeChecker, hooks: Set<string>): Generator<Problem> {
  const nodes = [...nodesIn(file, (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node))];
  const accessed = new Set(nodes.filter(ts.isPropertyAccessExpression).map(({ name }) => name.text));

  const objectsOf = (type: ts.Type) =>
    (type.isUnion() ? type.types : [type]).filter(({ flags }) => flags & ts.TypeFlags.StructuredType);

  /** A type with no names at all, such as an item or a map of feeds, takes any. */
  function* checkKey(name: ts.Node, key: string, type: ts.Type): Generator<Problem> {
    const knows = (part: ts.Type) => part.getProperty(key) !== undefined || part.getProperties().length === 0;
    const parts = objectsOf(type);
    if (parts.length > 0 && !parts.some(knows) && !OWN_NAMES.has(key)) yield [name, `${key} is not a known name here`];
  }

  function* checkLiteral(node: ts.Node, expected: ts.Type): Generator<Problem> {
    if (!ts.isObjectLiteralExpression(node)) return;
    for (const property of node.properties) {
      if (!property.name || ts.isComputedPropertyName(property.name)) continue;
      const key = property.name.text;
      yield* checkKey(property, key, expected);
      const [inner] = objectsOf(expected).flatMap((part) => {
        const symbol = part.getProperty(key);
        return (symbol ? checker.getTypeOfSymbol(symbol) : part.getStringIndexType()) ?? [];
      });
      if (inner && ts.isPropertyAssignment(property)) yield* checkLiteral(property.initializer, inner);
    }
  }

  function* checkMember(member: ts.ClassElement, owner: ts.ClassLikeDeclaration): Generator<Problem> {
    if (!member.name || !ts.isIdentifier(member.name)) return;
    const { text } = member.name;
    const isStatic = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
    const bases = isStatic ? [] : (owner.heritageClauses ?? []).flatMap(({ types }) => types);
    const inherited = bases.map((base) => checker.getTypeAtLocation(base).getProperty(text)).find(Boolean);
    if (inherited) {
      // TypeScript does not look for excess keys in a field that overrides another.
      const value = ts.isPropertyDeclaration(member) && member.initializer;
      if (value) yield* checkLiteral(value, checker.getTypeOfSymbol(inherited));
    } else if (!accessed.has(text) && !OWN_NAMES.has(text) && (bases.length > 0 || !hooks.has(text))) {
      yield [member, `${text} overrides nothing, and nothing uses it`];
    }
  }

  for (const node of nodes) {
    if (ts.isClassLike(node)) for (const member of node.members) yield* checkMember(member, node);
    if (ts.isObjectLiteralExpression(node)) {
      const expected = checker.getContextualType(node);
      if (expected) yield* checkLiteral(node, expected);
    }
    if (
      ts.isPropertyAccessExpression(node) &&
      ts.isIdentifier(node.name) &&
      node.expression.getText() !== 'process.env'
    ) {
      const type = checker.getTypeAtLocation(node.expression).getNonNullableType();
      if (type.getStringIndexType() && !checker.isArrayLikeType(type)) yield* checkKey(node, node.name.text, type);
    }
    const isValue = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)?.valueDeclaration;
    const isAny = isValue && checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any;
    if (isAny || node.kind === ts.SyntaxKind.AnyKeyword) yield [node, `${node.getText()} is of type any`];
  }
}
