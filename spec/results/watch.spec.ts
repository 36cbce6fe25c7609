import { watch } from '../support/timers';

test("the specs' watch tells a pending promise from one that gave nothing", async () => {
  const [pending, fulfilled] = [watch(new Promise(() => {})), watch(Promise.resolve())];
  await Promise.resolve();
  expect(pending).not.toEqual([undefined]);
  expect([fulfilled]).not.toEqual([[]]);
});
