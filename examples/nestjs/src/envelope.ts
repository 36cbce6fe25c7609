import { around, mapResult } from 'biwrap';

/** Answers with `{ [key]: result }` in place of the bare result. A sync handler stays sync. */
export const Envelope = around(
  (call, { key }) => mapResult(call.proceed, { value: (result) => ({ [key]: result }) }),
  { name: 'Envelope', defaults: { key: 'data' }, positional: ['key'] },
);
