/** Says that `name` is none of `known`, and suggests the one that takes the fewest edits to reach. */
export function unknownNameProblem(what: string, name: string, known: readonly string[]): string {
  const [nearest] = [...known].sort((a, b) => editDistance(name, a) - editDistance(name, b));
  return `unknown ${what} "${name}". ${nearest ? `Did you mean "${nearest}"?` : 'It takes none.'}`;
}

/** Levenshtein's. A row holds the distances from a prefix of `from` to each prefix of `to`. */
function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, length) => length);
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const inserted = row[j]! + 1;
      const deleted = above[j + 1]! + 1;
      const replaced = above[j]! + (from[i] === to[j] ? 0 : 1);
      row.push(Math.min(inserted, deleted, replaced));
    }
    above = row;
  }
  return above[to.length]!;
}
