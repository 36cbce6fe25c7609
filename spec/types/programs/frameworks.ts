// No framework is installed beside these compilers, so this also shows that the declarations need none.
import type { Call } from 'biwrap';
import * as angular from 'biwrap/angular';
import * as inversify from 'biwrap/inversify';
import * as nestjs from 'biwrap/nestjs';

export class Auditor {
  constructor(readonly lines: string[]) {}
  around(call: Call, { action }: { action: string }) {
    return this.lines.push(action) && call.proceed();
  }
}
export const InNest = nestjs.aspect(Auditor, { required: ['action'], positional: ['action'] });
export const InInversify = inversify.aspect(Auditor, { defaults: { action: 'call' } });
export const InAngular = angular.aspect(Auditor, { defaults: { action: 'call' } });

@InInversify
class Uses {
  @InNest('read') a() {}
  @InAngular b() {}
  // @ts-expect-error required
  @InNest c() {}
}
// @ts-expect-error no container makes a function
InAngular(() => {});
