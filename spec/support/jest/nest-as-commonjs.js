// @nestjs/common comes only as ES modules, which Jest can't load. This transform gives Jest the real package as one
// CommonJS module. Bundling it takes a fraction of the time that compiling each of its files would.
const { createHash } = require('node:crypto');
const { readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');

module.exports = {
  process(_source, entry) {
    const { outputFiles } = require('esbuild').buildSync({
      entryPoints: [entry],
      bundle: true,
      packages: 'external',
      platform: 'node',
      format: 'cjs',
      define: { 'import.meta.url': JSON.stringify(pathToFileURL(entry).href) },
      write: false,
    });
    return { code: outputFiles[0].text };
  },

  // Jest would go by the entry file's text, which can stay the same from one version of Nest to the next.
  getCacheKey(_source, entry) {
    const manifest = readFileSync(new URL('package.json', pathToFileURL(entry)));
    return createHash('sha256').update(entry).update(manifest).update(readFileSync(__filename)).digest('hex');
  },
};
