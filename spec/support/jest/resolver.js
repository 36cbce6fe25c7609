const PREFIX = 'biwrap:';

/**
 * Finds the packed biwrap by the conditions that carry the prefix. Unprefixed, they would also choose the ES modules
 * of every other package, which Jest can't load.
 */
module.exports = (request, options) => {
  if (!/^biwrap(\/|$)/.test(request)) return options.defaultResolver(request, options);
  const conditions = options.conditions
    .filter((name) => name.startsWith(PREFIX))
    .map((name) => name.slice(PREFIX.length));
  const basedir = `${options.rootDir}/.scratch/packed`;
  return options.defaultResolver(request, { ...options, conditions, basedir });
};
