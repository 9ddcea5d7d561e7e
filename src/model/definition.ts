import type { Step } from "./value.ts";

/** A top-level `const`. For a package, `file` is a declaration file. */
export interface Declaration {
  readonly file: string;
  readonly name: string;
}

/** A definition or a schema that the checker found for a type. */
export interface Definition extends Declaration {
  readonly position: number;
  readonly exportedAs?: string;
  /** Its type has parameters. */
  readonly generic: boolean;
  /** For a schema: the way from its output to the type, which is empty for the whole output. */
  readonly schema?: readonly Step[];
  /** For a schema that the declaration only holds: the properties that lead to it. */
  readonly members?: readonly string[];
  /** The name that the user gave a schema's type, which the checker loses. */
  readonly typeName?: string;
  /** A schema that no type names. Several may serve one type, as long as they agree on a literal. */
  readonly lenient?: boolean;
}

/** Tells one declaration from all others. */
export const declarationKey = ({ file, name }: Declaration): string => `${name} ${file}`;

/**
 * The properties that lead from the type of a definition's constant to the type that it gives. Any of them may be
 * optional. Undefined where there is no such way, as for a part of a schema.
 */
export function keysToType({ schema, lenient }: Definition): readonly string[] | undefined {
  if (!schema) return ["~literal", "type"];
  return lenient ? undefined : ["~standard", "types", "output"];
}
