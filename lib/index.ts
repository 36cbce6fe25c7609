// Also for its types, so that users can call `Reflect.getMetadata` with no import of their own.
import 'reflect-metadata';

export * from './lite.js';
