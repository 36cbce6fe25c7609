const { default: Sequencer } = require('@jest/test-sequencer');

const isLong = (test) => test.context.config.displayName?.name === 'packed';

/** Until Jest knows their times it goes by the files' sizes, and a short file that runs long programs would come last. */
module.exports = class extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).sort((a, b) => isLong(b) - isLong(a));
  }
};
