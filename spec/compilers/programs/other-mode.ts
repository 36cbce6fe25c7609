// Compiled in the mode that the rest of the suite is not.
import { Note } from './makers.js';

export class OtherBase {
  @Note('other mode') inherited() {}
  @Note('other mode') replaced() {}
}

export function subclassInOtherMode(Base: typeof OtherBase) {
  class Derived extends Base {
    @Note('other mode') override replaced() {}
  }
  return Derived;
}
