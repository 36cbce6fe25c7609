/** Something in this process that may still write under a key. */
export interface Work {
  /** The key was evicted after it began. */
  isStale: boolean;
  writing?: Promise<unknown>;
}

const byKey = new Map<string, Work[]>();

export const workOn = (key: string): readonly Work[] => byKey.get(key) ?? [];

/** Lists the work until the returned function is called. */
export function listWork(key: string, work: Work): () => void {
  byKey.set(key, [...workOn(key), work]);
  return () => {
    const others = workOn(key).filter((each) => each !== work);
    if (others.length > 0) byKey.set(key, others);
    else byKey.delete(key);
  };
}

/** Keeps the key's runs from writing or being joined, and waits for the writes that have begun. */
export function outdate(key: string): Promise<unknown> {
  for (const work of workOn(key)) work.isStale = true;
  return Promise.all(workOn(key).map(({ writing }) => writing));
}
