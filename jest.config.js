import { availableParallelism } from 'node:os';

export default {
  roots: ['<rootDir>/packages', '<rootDir>/apps'],
  testMatch: ['**/src/**/*.test.ts'],
  modulePathIgnorePatterns: ['/dist/', '/templates/'],
  // The sources become CommonJS, as compiled ES modules cannot be shared between suites.
  transform: {
    '\\.(ts|mjs)$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2023' } }],
  },
  resolver: '<rootDir>/scripts/jest/resolver.cjs',
  runtime: '<rootDir>/scripts/jest/runtime.cjs',
  testEnvironment: '<rootDir>/scripts/jest/environment.cjs',
  testSequencer: '<rootDir>/scripts/jest/sequencer.cjs',
  globalSetup: '<rootDir>/scripts/jest/set-variables.cjs',
  setupFiles: ['<rootDir>/scripts/jest/seed.cjs'],
  testTimeout: 60_000,
  // Most suites wait on servers and timers, so there are more workers than cores.
  maxWorkers: availableParallelism() * 2,
  workerIdleMemoryLimit: '1GB',
};
