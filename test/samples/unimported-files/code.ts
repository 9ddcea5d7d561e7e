export type Code = number & { readonly kind: "code" };
