// Each with its default options.
export const memoizers = {
  Memoize: async () => (await import('biwrap/decorators')).Memoize(),
  'lodash-decorators': async () => (await import('lodash-decorators')).Memoize(),
  decko: async () => (await import('decko')).default.memoize,
  'typescript-memoize': async () => (await import('typescript-memoize')).Memoize(),
  'fast-typescript-memoize': async () => (await import('fast-typescript-memoize')).Memoize(),
  'utils-decorators': async () => (await import('utils-decorators')).memoize(),
};
