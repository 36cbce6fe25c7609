/** The candidate that takes the fewest single-letter edits to reach. */
function nearestName(name: string, candidates: readonly string[]): string | undefined {
  return [...candidates].sort((a, b) => editDistance(name, a) - editDistance(name, b))[0];
}

function editDistance(from: string, to: string): number {
  let previous = [...Array(to.length + 1).keys()];
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) {
      row.push(Math.min(row[j]! + 1, previous[j + 1]! + 1, previous[j]! + Number(from[i] !== to[j])));
    }
    previous = row;
  }
  return previous[to.length]!;
}

export function unknownNameProblem(what: string, name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  return `unknown ${what} "${name}". ${nearest ? `Did you mean "${nearest}"?` : 'It takes none.'}`;
}
