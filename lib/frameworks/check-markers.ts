import { hasMethods, isKey, propertyOf } from '../checks/values.js';
import { BiwrapError } from '../core/errors.js';
import { checkPolyfill } from '../core/records/polyfill.js';
import { type MarkedMethod, markedMethodsOf, type Marker } from './marked-methods.js';
import { faultsOfClass, faultsOfObject } from './marker-faults.js';
import { type InstanceWrapper, isMadePerRequest, prototypeIn, watchInstances } from './nest-wrappers.js';

/**
 * Stops an app from starting if a guard would miss one of these markers, because a wrapper or `bind` has
 * dropped it from a method of a controller or provider, or an override has left it out. It throws one
 * `UNSUPPORTED_SITE` that lists each such method with its fix. A request-scoped class has no object at
 * start-up, so if its constructor binds a marked method, each request to it fails with that error.
 *
 * @example
 * ```ts
 * const Role = marker({ name: 'Role', defaults: { role: 'admin' }, positional: ['role'] });
 *
 * class RoleGuard {
 *   // `discovery` is Nest's DiscoveryService.
 *   constructor(private readonly discovery: { getControllers(): object[]; getProviders(): object[] }) {}
 *
 *   onModuleInit() {
 *     checkMarkers(this.discovery, Role);
 *   }
 * }
 * ```
 */
export function checkMarkers(
  discovery: { getControllers(): readonly object[]; getProviders(): readonly object[] },
  ...markers: readonly Marker[]
): void {
  checkPolyfill();
  checkArguments(discovery, markers);

  const wrappers = [...discovery.getControllers(), ...discovery.getProviders()] as InstanceWrapper[];
  const faults = wrappers.flatMap((wrapper) => {
    const methods = markedMethodsOf(prototypeIn(wrapper), markers);
    if (methods.length > 0 && isMadePerRequest(wrapper)) checkLaterObjects(wrapper, methods, markers);
    return [...faultsOfClass(methods), ...faultsOfObject(wrapper.instance, methods)];
  });
  refuseAny(faults);
}

/** A check that looked at nothing would pass for one that found nothing. */
function checkArguments(discovery: unknown, markers: readonly unknown[]): void {
  const refuse = (problem: string): BiwrapError =>
    new BiwrapError('INVALID_CONFIG', `checkMarkers ${problem}`);
  if (!hasMethods(discovery, 'getControllers', 'getProviders'))
    throw refuse("takes Nest's DiscoveryService first.");
  if (markers.length === 0) throw refuse('needs a marker, as in checkMarkers(discovery, Roles).');

  const stray = markers.findIndex((each) => !isMarker(each));
  if (stray >= 0)
    throw refuse(
      `got no marker as argument ${stray + 2}. Pass the decorator that biwrap made, without calling it.`,
    );
}

const isMarker = (value: unknown): boolean =>
  isKey(propertyOf(value, 'KEY')) && hasMethods(value, 'allOptionsOf');

/** Each module that uses a guard makes its own, and each calls the check. A request should pay only once. */
const watchedMarkers = new WeakMap<InstanceWrapper, readonly Marker[]>();

function checkLaterObjects(
  wrapper: InstanceWrapper,
  methods: readonly MarkedMethod[],
  markers: readonly Marker[],
): void {
  const watched = watchedMarkers.get(wrapper) ?? [];
  if (markers.every((marker) => watched.includes(marker))) return;
  watchedMarkers.set(wrapper, [...watched, ...markers]);
  watchInstances(wrapper, (instance) => refuseAny(faultsOfObject(instance, methods)));
}

function refuseAny(faults: readonly string[]): void {
  if (faults.length === 0) return;
  // One class may be a provider in several modules, or under several tokens.
  const list = [...new Set(faults)].map((fault) => `\n- ${fault}`).join('');
  throw new BiwrapError(
    'UNSUPPORTED_SITE',
    `checkMarkers found methods whose rules a guard would miss:${list}`,
  );
}
