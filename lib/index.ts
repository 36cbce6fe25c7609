export { BiwrapError, type BiwrapErrorCode } from './core/errors.js';
export type { Site, SiteKind } from './core/site.js';
export type { Config, StandardSchema } from './core/types/config.js';
export type { Applied, Decorator, Member } from './core/types/decorator.js';
export { biwrap } from './makers/biwrap.js';
export type { Maker, Wrapped } from './makers/maker.js';
export { marker } from './makers/marker.js';
export { optionalArguments, type OptionalArguments } from './makers/optional-arguments.js';
