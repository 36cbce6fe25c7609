/**
 * Says that `name` is none of `known`. It suggests a name that is near, or else lists them all and adds
 * `hint`.
 */
export function unknownNameProblem(what: string, name: string, known: readonly string[], hint = ''): string {
  const problem = `unknown ${what} "${name}".`;
  const nearest = nearestName(name, known);
  if (nearest) return `${problem} Did you mean "${nearest}"?`;
  return `${problem} It takes ${known.join(', ') || 'none'}.${hint}`;
}

/**
 * The known name that starts with `name` or is spelt most like it, unless more than half of `name` would
 * change.
 */
function nearestName(name: string, known: readonly string[]): string | undefined {
  const distanceTo = (each: string): number => (each.startsWith(name) ? 0 : editDistance(name, each));
  const [nearest] = [...known].sort((a, b) => distanceTo(a) - distanceTo(b));
  return nearest && distanceTo(nearest) <= name.length / 2 ? nearest : undefined;
}

/**
 * Levenshtein's distance: how many characters must be added, dropped or replaced to turn `from` into `to`.
 */
function editDistance(from: string, to: string): number {
  // `row[j]` is the distance from the part of `from` that has been read to the first `j` characters of `to`.
  let row = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (const char of from) {
    const next = [row[0]! + 1];
    for (let j = 0; j < to.length; j++) {
      const replaced = row[j]! + (char === to[j] ? 0 : 1);
      next.push(Math.min(replaced, row[j + 1]! + 1, next[j]! + 1));
    }
    row = next;
  }
  return row.at(-1)!;
}
