/** Runs each call through a cockatiel policy, which hands the method its signal. */
const through = (policy) => (_target, _key, descriptor) => {
  const fn = descriptor.value;
  descriptor.value = function (n, signal) {
    return policy.execute((context) => fn.call(this, n, context.signal), signal);
  };
};

const cockatiel = async () => (await import('cockatiel')).default;

export const policies = {
  retry: {
    Retry: async () => (await import('biwrap/decorators')).Retry(3),
    async cockatiel() {
      const { retry, handleAll } = await cockatiel();
      return through(retry(handleAll, { maxAttempts: 2 }));
    },
  },
  timeout: {
    Timeout: async () => (await import('biwrap/decorators')).Timeout(5000),
    async cockatiel() {
      const { timeout, TimeoutStrategy } = await cockatiel();
      // The strategy that rejects at the deadline, as Timeout does.
      return through(timeout(5000, TimeoutStrategy.Aggressive));
    },
  },
};
