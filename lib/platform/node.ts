import type { Host } from './host.js';

/** One of Node's own modules, from Node 20.16 on. An import would send a browser's bundler looking for it. */
export function nodeModule<Module>(name: string): Module | undefined {
  return (globalThis as Host).process?.getBuiltinModule?.(name) as Module | undefined;
}
