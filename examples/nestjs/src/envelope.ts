import { biwrap } from 'biwrap';

/** Answers with `{ [key]: result }` in place of the bare result. */
export const Envelope = biwrap(
  (fn, { key }) =>
    async function (...args) {
      return { [key]: await fn.apply(this, args) };
    },
  { name: 'Envelope', defaults: { key: 'data' }, positional: ['key'] },
);
