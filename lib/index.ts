// For its types, so that users can call `Reflect.getMetadata` with no import of their own.
import 'reflect-metadata';

export type { Aspect, Call } from './core/call.js';
export { BiwrapError, type BiwrapErrorCode } from './core/errors.js';
export type { Observer } from './core/results/outcome.js';
export type { Site, SiteKind } from './core/site.js';
export type { Config, StandardSchema } from './core/types/config.js';
export type { Applied, Decorator, Member } from './core/types/decorator.js';
export { around } from './makers/around.js';
export { aspect } from './makers/aspect.js';
export { biwrap } from './makers/biwrap.js';
export type { Maker, Wrapped } from './makers/maker.js';
export { marker } from './makers/marker.js';
export { observe } from './makers/observe.js';
export { optionalArguments, type OptionalArguments } from './makers/optional-arguments.js';
