/** Says that `name` is none of `known`, and suggests the one that takes the fewest edits to reach. */
export function unknownNameProblem(what: string, name: string, known: readonly string[]): string {
  const [nearest] = [...known].sort((a, b) => editDistance(name, a) - editDistance(name, b));
  return `unknown ${what} "${name}". ${nearest ? `Did you mean "${nearest}"?` : 'It takes none.'}`;
}

function editDistance(from: string, to: string): number {
  let row = [...to].map((_, j) => j + 1);
  [...from].forEach((letter, i) => {
    let left = i + 1;
    row = row.map(
      (above, j) => (left = Math.min(left + 1, above + 1, (row[j - 1] ?? i) + Number(letter !== to[j]))),
    );
  });
  return row.at(-1)!;
}
