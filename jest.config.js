import { availableParallelism } from 'node:os';

export default {
  roots: ['<rootDir>/packages', '<rootDir>/apps'],
  testMatch: ['**/src/**/*.test.ts'],
  modulePathIgnorePatterns: ['/dist/', '/templates/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2023' } }],
  },
  // Tests run against the sources. Those that start the command line use the build.
  moduleNameMapper: {
    '^@dragline/([^/]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^@dragline/([^/]+)/(.+)$': '<rootDir>/packages/$1/src/$2.ts',
    '^dragline$': '<rootDir>/packages/dragline/src/index.ts',
    // Node, through which this loads the package, cannot read the sources.
    '^\\./lazy-extract\\.js$': '<rootDir>/packages/extract/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': ['$1.ts', '$1.js'],
  },
  setupFiles: ['<rootDir>/scripts/test-setup.js'],
  testTimeout: 60_000,
  // Most suites wait on servers and timers, so there are more workers than cores.
  maxWorkers: Math.ceil(availableParallelism() * 1.5),
  workerIdleMemoryLimit: '1GB',
};
