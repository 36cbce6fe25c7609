import type { Host } from './host.js';
import { nodeModule } from './node.js';

type Action = () => unknown;

interface AsyncHooks {
  readonly AsyncResource: new (type: string) => { runInAsyncScope(action: Action): unknown };
}

/** Ties `action` to the present `AsyncLocalStorage` context and zone, wherever it is called later. */
export function inThisContext(action: Action): Action {
  const zone = (globalThis as Host).Zone?.current;
  const inZone: Action = () => (zone ? zone.run(action) : action());
  const hooks = nodeModule<AsyncHooks>('async_hooks');
  const resource = hooks && new hooks.AsyncResource('biwrap');
  return () => (resource ? resource.runInAsyncScope(inZone) : inZone());
}
