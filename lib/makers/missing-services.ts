import { flavourOf, type Fn } from '../checks/values.js';
import type { Aspect } from '../core/call.js';
import { BiwrapError } from '../core/errors.js';
import type { Site } from '../core/site.js';
import { ownMetadataKeys } from '../platform/metadata.js';
import { derive } from '../results/rejections.js';

// `aspect` from "biwrap" injects nothing. A class can't be refused for having parameters, which may be optional, so
// it is told of the frameworks' entry points when it fails for want of a service.

interface Blame {
  readonly decorator: string;
  readonly site: Site;
}

const ANGULAR_NO_CONTEXT = -203;

/** What V8, SpiderMonkey and JavaScriptCore say of a service that is not there. */
const READ_OF_UNDEFINED = /^TypeError: (.*(properties of|is) undefined|undefined is not an object)/;

function notInjected(cause: unknown, blame: Blame): BiwrapError {
  const fix =
    'If it needs injected services, import aspect from "biwrap/nestjs", "biwrap/angular" or "biwrap/inversify".';
  return new BiwrapError('NOT_INJECTED', `the aspect failed. ${fix} ${String(cause)}`, { ...blame, cause });
}

const readsUndefined = (error: unknown): boolean =>
  Object(error).name === 'TypeError' && READ_OF_UNDEFINED.test(String(error));

export function construct<Instance>(Class: new () => Instance, blame: Blame): Instance {
  try {
    return new Class();
  } catch (error) {
    const lacksService =
      Object(error).code === ANGULAR_NO_CONTEXT || (Class.length > 0 && readsUndefined(error));
    throw lacksService ? notInjected(error, blame) : error;
  }
}

/** Leaves `advise` as it is, unless the class has parameters or a container's metadata, and a field is left empty. */
export function explaining(advise: Fn, instance: Aspect<never>, blame: Blame): Fn {
  const { constructor } = instance;
  const hasEmptyField = (): boolean => Object.values(instance).includes(undefined);
  if ((constructor.length === 0 && ownMetadataKeys(constructor).length === 0) || !hasEmptyField())
    return advise;

  const fail = (error: unknown): never => {
    throw readsUndefined(error) && hasEmptyField() ? notInjected(error, blame) : error;
  };
  const isAsync = flavourOf(instance.around as Fn) === 'AsyncFunction';
  return function (...args) {
    try {
      const result = advise.apply(this, args);
      return isAsync ? derive(result as Promise<unknown>, undefined, fail) : result;
    } catch (error) {
      return fail(error);
    }
  };
}
