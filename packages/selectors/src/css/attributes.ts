import { walkAll } from '../query/axes.js';
import { byName } from '../query/filter.js';
import { hasWord } from '../query/has-word.js';
import { ATTRIBUTE, NO_NODE } from '../tree/rows.js';
import { ANY_NAME } from '../tree/tree.js';
import { type Matcher, not } from './matcher.js';
import type { AttributeCondition, AttributeOperator } from './syntax.js';

type ValueTest = (value: string) => boolean;

function valueTest(operator: AttributeOperator, wanted: string): ValueTest {
  switch (operator) {
    case '~=':
      return /[ \t\r\n\f]/.test(wanted) ? () => false : (value) => hasWord(value, wanted);
    case '^=':
      return (value) => wanted !== '' && value.startsWith(wanted);
    case '$=':
      return (value) => wanted !== '' && value.endsWith(wanted);
    case '*=':
      return (value) => wanted !== '' && value.includes(wanted);
    case '|=':
      return (value) => value === wanted || value.startsWith(`${wanted}-`);
    default:
      return (value) => value === wanted;
  }
}

/** The test of an attribute's value. A bare `[name]` has none. */
function compileValueTest({ operator, value, ignoreCase }: AttributeCondition): ValueTest | undefined {
  if (operator === undefined) return undefined;
  // Only `[name!=""]` comes here with this operator.
  if (operator === '!=') return (text) => text !== '';
  if (!ignoreCase) return valueTest(operator, value);
  const test = valueTest(operator, value.toLowerCase());
  return (text) => test(text.toLowerCase());
}

/** Compiles `[name]`, `[name=value]` and the other attribute selectors, which include `.class` and `#id`. */
export function compileAttribute(condition: AttributeCondition): Matcher {
  const { name, operator, value } = condition;
  // As in Scrapy, `[name!=""]` asks for a value, while `[name!=x]` also takes elements without one.
  if (operator === '!=' && value !== '') return not(compileAttribute({ ...condition, operator: '=' }));

  const test = compileValueTest(condition);
  return ({ tree, namespaces }) => {
    const filter = byName(tree, namespaces, ATTRIBUTE, name);
    const { key } = filter;
    if (key === ANY_NAME) {
      return (element) => walkAll(tree, 'attribute', [element], filter).some((node) => !test || test(tree.value(node)));
    }
    return (element) => {
      const node = tree.attributeNode(element, key);
      return node !== NO_NODE && (test === undefined || test(tree.value(node)));
    };
  };
}
