/** What all copies of biwrap in one program have in common, such as its ESM and CommonJS builds. */
export const shared: object = ((globalThis as Record<symbol, object>)[Symbol.for('biwrap.shared')] ??= {});
