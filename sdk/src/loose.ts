/**
 * Lets each optional field of a call be `undefined`, which `exactOptionalPropertyTypes` would refuse.
 * The named request types stay strict, since programs pass them on to their own.
 */
export type Loose<Value> = Value extends object
  ? { [Field in keyof Value]: Loose<Value[Field]> | (undefined extends Value[Field] ? undefined : never) }
  : Value;
