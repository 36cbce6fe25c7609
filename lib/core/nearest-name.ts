/** Says that `name` is none of `known`. It suggests one that is near, or else lists them all and adds `hint`. */
export function unknownNameProblem(what: string, name: string, known: readonly string[], hint = ''): string {
  const distanceTo = (each: string): number => (each.startsWith(name) ? 0 : editDistance(name, each));
  const [nearest] = [...known].sort((a, b) => distanceTo(a) - distanceTo(b));
  const isNear = nearest && distanceTo(nearest) <= name.length / 2;
  return `unknown ${what} "${name}". ${isNear ? `Did you mean "${nearest}"?` : `It takes ${known.join(', ') || 'none'}.${hint}`}`;
}

/** Levenshtein's. A row holds the distances from a prefix of `from` to each prefix of `to` but the empty one. */
function editDistance(from: string, to: string): number {
  let row = [...to].map((_, j) => j + 1);
  [...from].forEach((char, i) => {
    let left = i + 1;
    row = row.map(
      (above, j) => (left = Math.min(left + 1, above + 1, (row[j - 1] ?? i) + Number(char !== to[j]))),
    );
  });
  return row.at(-1)!;
}
