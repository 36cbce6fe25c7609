// Loads the copies of biwrap that the command line names: <full or lite> <package> <package>.
const [family, ...packages] = process.argv.slice(2);

export const isLite = family === 'lite';

async function load(name: string) {
  const entry = isLite ? `${name}/lite` : name;
  const core: typeof import('biwrap') = await import(entry);
  const stock: typeof import('biwrap/decorators') = await import(`${entry}/decorators`);
  return { name, ...core, ...stock };
}

export type Copy = Awaited<ReturnType<typeof load>>;

const first = await load(packages[0]);
const second = await load(packages[1]);

export const DIRECTIONS = [
  { writer: first, reader: second },
  { writer: second, reader: first },
];
