/** Past these the engine refuses with `literals/limit`. docs/errors.md states them. */
export const LIMITS = {
  /** Levels of arrays and objects in one literal, or in a handler's result. */
  nesting: 200,
  /** Levels of brackets in one file. The native parser has no guard of its own against a stack overflow. */
  brackets: 1000,
  /** UTF-16 units in one string. */
  stringLength: 16_000_000,
  /** Bits in one integer, written or folded. */
  integerBits: 65_536,
  /** Times that one file, or one cycle of imports, is typed again because a conversion has changed a type. */
  rounds: 100,
  /** Megabytes of heap for all handlers together. */
  heap: 1024,
} as const;

/** Milliseconds that one handler, or the loading of one definition, may take. */
export const DEFAULT_TIMEOUT = 5000;
