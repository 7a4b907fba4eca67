/** A value that can cross the bridge. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json | undefined }

/**
 * `Value`, if all of it is JSON. `Json` alone would refuse an interface, which has no index
 * signature, and a readonly array.
 */
export type JsonInput<Value> = Json | (Value & OnlyJson<Value>)

/** Puts `never` in place of each part that is not JSON. A `Date` or a `Map` fails by its methods. */
type OnlyJson<Value> = Value extends Json
  ? Value
  : Value extends CallableFunction | NewableFunction
    ? never
    : Value extends readonly (infer Item)[]
      ? readonly OnlyJson<Item>[]
      : Value extends object
        ? { [Key in keyof Value]: OnlyJson<Value[Key]> | undefined }
        : never
