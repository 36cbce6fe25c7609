/** The value that the first copy of biwrap in this program offered under `name`. */
export function sharedByCopies<Value>(name: string, offer: Value): Value {
  if (!Reflect.hasOwnMetadata(name, Reflect)) Reflect.defineMetadata(name, offer, Reflect);
  return Reflect.getOwnMetadata(name, Reflect);
}
