import '../index.js';

export * from './angular-lite.js';
