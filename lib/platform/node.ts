import type { Host } from './host.js';

/** One of Node's own modules, from Node 20.16 on. An import would send a browser's bundler looking for it. */
export function nodeModule<Module>(name: string): Module | undefined {
  try {
    return (globalThis as Host).process?.getBuiltinModule?.(name) as Module | undefined;
  } catch {
    // Next.js's edge runtime has the function, but only to throw that it isn't supported.
    return undefined;
  }
}

interface NodeUtil {
  readonly types?: { isProxy?(value: unknown): boolean };
}

let nodeUtil: NodeUtil | undefined;

/** The language gives no way to tell a proxy, so this is false on a host without Node's modules. */
export function isProxy(value: unknown): boolean {
  nodeUtil ??= nodeModule<NodeUtil>('util') ?? {};
  return !!nodeUtil.types?.isProxy?.(value);
}
