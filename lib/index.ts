// For its types, so that users can call `Reflect.getMetadata` with no import of their own.
import 'reflect-metadata';

export type { StandardSchema } from './checks/schema.js';
export type { Aspect, Call } from './core/call.js';
export { BiwrapError, type BiwrapErrorCode } from './core/errors.js';
export { mapResult } from './core/map-result.js';
export type { Site, SiteKind } from './core/site.js';
export type { Config } from './core/types/maker-config.js';
export type { Applied, Decorator, Member } from './core/types/signatures.js';
export { around } from './makers/around.js';
export { aspect } from './makers/aspect.js';
export { biwrap } from './makers/biwrap.js';
export { compose } from './makers/compose.js';
export type { Maker, Wrapped } from './makers/maker.js';
export { marker } from './makers/marker.js';
export { observe } from './makers/observe.js';
export { optionalArguments, type OptionalArguments } from './makers/optional-arguments.js';
export type { Observer } from './results/observer.js';
