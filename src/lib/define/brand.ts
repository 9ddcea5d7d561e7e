/**
 * A `T` that only a checked literal, `parse` or a cast can give. The brand exists in types alone.
 * A generic type passes its parameters as `Arguments`, so that its handlers can read them.
 *
 * @example
 * type Port = Brand<number, "Port">;
 * type Length<N extends number> = Brand<string, "Length", [N]>;
 */
export type Brand<T, Name extends string, Arguments = true> = T & {
  readonly "~brand": { readonly [K in Name]: Arguments };
};

/** The primitive behind a branded type, or the type itself. */
export type Unbranded<T> = T extends number
  ? number
  : T extends string
    ? string
    : T extends bigint
      ? bigint
      : T extends boolean
        ? boolean
        : T;
