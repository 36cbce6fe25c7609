// State that was made through a proxy of shareState keeps neither the proxy nor its object alive.
import assert from 'node:assert/strict';
import * as stock from 'biwrap/decorators';
import { shareState } from 'biwrap/nestjs';
import { check } from './check.js';
import { heapAfterCollection } from './process.js';
import { USES } from './stock-table.js';

const { instanceDecorator } = shareState({ instanceDecorator: (object: any) => new Proxy(object, {}) });

// The classes outlive their objects, as they do in an app.
const classes: unknown[] = [];

for (const use of USES.filter(({ fits }) => fits !== 'async')) {
  check(use.name, async () => {
    class Provider {
      @use.make(stock) async load(_id: number) {}
    }
    classes.push(Provider);
    async function callAndDrop() {
      const object = new Provider();
      const faces = [object, instanceDecorator(object), instanceDecorator(instanceDecorator(object))];
      for (const face of faces.reverse()) await face.load(1);
      for (const Paced of [stock.Debounce, stock.Throttle]) Paced.cancel(faces[0]);
      return faces.map((face) => new WeakRef(face));
    }
    const references = await callAndDrop();
    await heapAfterCollection();
    assert.deepEqual(
      references.map((each) => !!each.deref()),
      [false, false, false],
    );
  });
}
