import { inspectAll } from "../../inspect.ts";

self.addEventListener("message", async ({ data: code }: MessageEvent<string>) => {
  self.postMessage("started");
  try {
    const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
    self.postMessage({ values: inspectAll(await import(/* @vite-ignore */ url)) });
  } catch (error) {
    self.postMessage({ failure: `It threw ${String(error)}` });
  }
});
