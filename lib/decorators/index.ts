import '../index.js';

export * from './lite.js';
