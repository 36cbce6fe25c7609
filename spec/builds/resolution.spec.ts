/** The folder of dist/ that this run of the behaviour specs is meant for. */
declare const BUILD: string;

test.each(['biwrap', 'biwrap/decorators', 'biwrap/nestjs'])(
  'the behaviour specs get %s from the packed build',
  (entry) => {
    expect(require.resolve(entry)).toContain(`/node_modules/biwrap/dist/${BUILD}/`);
  },
);
