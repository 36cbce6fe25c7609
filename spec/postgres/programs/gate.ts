/** A promise that a check resolves when it chooses, so that no check depends on the clock. */
export function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}
