import { defineLiteral } from "unplugin-literals";

export default function scaledBy<T>(factor: number) {
  return defineLiteral<T>({ float: ({ value }: { value: number }) => value * factor } as never);
}
