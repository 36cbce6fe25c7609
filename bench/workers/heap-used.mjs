export function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}
