// An argument that the build cannot know
import { concat } from "unplugin-literals/macros";

export const stamp = concat("built at ", Date.now());
