// Jest's environment for Node, with an ordinary global object. In the usual kind of context, each use of a global such
// as `Math` or `Uint8Array` is a call into C++, which makes a parser's inner loop many times slower.
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

module.exports = class extends TestEnvironment {
  constructor(...args) {
    // Jest has no option for the kind of context.
    const { createContext } = vm;
    vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY);
    try {
      super(...args);
    } finally {
      vm.createContext = createContext;
    }
  }
};
