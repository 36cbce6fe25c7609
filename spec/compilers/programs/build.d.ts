/** How this copy of the suite was compiled. The spec writes it for each build. */
export declare const build: {
  compiler: string;
  mode: 'legacy' | 'standard';
  defineFields: boolean;
  minified: boolean;
  /** It imports biwrap/lite, and the process has no polyfill. */
  lite: boolean;
  version: string;
};
