const doNothing = (): void => {};

/** `AbortSignal.any`, or `undefined` where it can't be had. */
export function nativeAny(sources: AbortSignal[]): AbortSignal | undefined {
  if (!('any' in AbortSignal)) return undefined;
  // Node 20 collects an `AbortSignal.timeout` that has no listener, although another signal depends on it.
  for (const source of sources.filter(isNodeTimeout)) source.addEventListener('abort', doNothing);
  try {
    return AbortSignal.any(sources);
  } catch {
    // Node 20 fails an assertion of its own while a source's source is telling its listeners.
    return undefined;
  }
}

/** No other kind may get a lasting listener: Node would keep a combined signal for good. */
function isNodeTimeout(signal: AbortSignal): boolean {
  return Object.getOwnPropertySymbols(signal).some(
    (symbol) => symbol.description === 'kTimeout' && Reflect.get(signal, symbol),
  );
}
