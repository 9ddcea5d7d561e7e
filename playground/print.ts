// The entry of the Rollup, esbuild and webpack builds: it prints what the page shows.
import * as examples from "./examples/index.ts";
import { inspect } from "./inspect.ts";

for (const [example, values] of Object.entries(examples)) {
  for (const [name, value] of Object.entries(values)) console.log(`${example}.${name} = ${inspect(value)}`);
}
