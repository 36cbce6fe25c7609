// Each contender counts the call and passes it on. It loads its own library, so a process holds only one.
export const counts = { calls: 0 };

const byHand = (wrap) => (_target, _key, descriptor) => void (descriptor.value = wrap(descriptor.value));

const counting = (fn) =>
  function (...args) {
    counts.calls++;
    return fn.apply(this, args);
  };

export const wrappers = {
  'by hand': async () => byHand(counting),

  biwrap: async () => (await import('biwrap')).biwrap(counting),

  'a WeakMap by hand': async () =>
    byHand((fn) => {
      const replacements = new WeakMap();
      return function (...args) {
        let replacement = replacements.get(this);
        if (!replacement) replacements.set(this, (replacement = counting(fn)));
        return replacement.apply(this, args);
      };
    }),

  "per: 'object'": async () => (await import('biwrap')).biwrap(counting, { per: 'object' }),

  around: async () =>
    (await import('biwrap')).around((call) => {
      counts.calls++;
      return call.proceed();
    }),

  Proxy: async () =>
    byHand(
      (fn) =>
        new Proxy(fn, {
          apply(target, self, args) {
            counts.calls++;
            return Reflect.apply(target, self, args);
          },
        }),
    ),

  // Its own @Wrap makes the method the advice, so this builds the decorator with its factory and lodash's wrap.
  async 'lodash-decorators'() {
    const { DecoratorConfig, DecoratorFactory } = await import('lodash-decorators');
    const { PreValueApplicator } = await import('lodash-decorators/applicators.js');
    const { default: wrap } = await import('lodash/wrap.js');
    function advice(fn, ...args) {
      counts.calls++;
      return fn.apply(this, args);
    }
    return DecoratorFactory.createDecorator(
      new DecoratorConfig((fn) => wrap(fn, advice), new PreValueApplicator()),
    )();
  },

  async '@aspectjs/core'() {
    const { AnnotationFactory, AnnotationKind } = await import('@aspectjs/common');
    const { Around, Aspect, getWeaver, on } = await import('@aspectjs/core');
    const Counted = new AnnotationFactory('bench').create(
      AnnotationKind.METHOD,
      'Counted',
      function Counted() {},
    );
    class Counting {
      count(_context, proceed, args) {
        counts.calls++;
        return proceed(...args);
      }
    }
    const { prototype } = Counting;
    Around(on.methods.withAnnotations(Counted))(
      prototype,
      'count',
      Object.getOwnPropertyDescriptor(prototype, 'count'),
    );
    getWeaver().enable(new (Aspect()(Counting) ?? Counting)());
    return Counted();
  },

  async '@toss/nestjs-aop'() {
    const { Module } = await import('@nestjs/common');
    const { NestFactory } = await import('@nestjs/core');
    const { AopModule, Aspect, createDecorator } = await import('@toss/nestjs-aop');
    class Counting {
      wrap({ method }) {
        return (...args) => {
          counts.calls++;
          return method(...args);
        };
      }
    }
    Aspect('counted')(Counting);
    // Its wrappers take effect only on objects of a running Nest app.
    async function instantiate(classes) {
      class App {}
      Module({ imports: [AopModule], providers: [Counting, ...classes] })(App);
      const app = await NestFactory.createApplicationContext(App, { logger: false });
      return classes.map((Class) => app.get(Class));
    }
    return Object.assign(createDecorator('counted'), { instantiate });
  },

  'try/finally': async () =>
    byHand(
      (fn) =>
        function (...args) {
          try {
            return fn.apply(this, args);
          } finally {
            counts.calls++;
          }
        },
    ),

  '.then': async () =>
    byHand(
      (fn) =>
        function (...args) {
          return fn.apply(this, args).then(
            (result) => {
              counts.calls++;
              return result;
            },
            (error) => {
              counts.calls++;
              throw error;
            },
          );
        },
    ),

  'around with .then': async () =>
    (await import('biwrap')).around((call) =>
      call.proceed().then(
        (result) => {
          counts.calls++;
          return result;
        },
        (error) => {
          counts.calls++;
          throw error;
        },
      ),
    ),

  async 'around with observeResult'() {
    const { around, observeResult } = await import('biwrap');
    return around((call) => observeResult(call.proceed, { settled: () => void counts.calls++ }));
  },

  observe: async () => (await import('biwrap')).observe(() => ({ settled: () => void counts.calls++ })),
};
