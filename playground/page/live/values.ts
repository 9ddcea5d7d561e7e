const MOST_SECONDS = 5;

/** Each export as text, or why there are none. */
export type Values = { readonly values: Readonly<Record<string, string>> } | { readonly failure: string };

/** Runs a module in a worker of its own, where an endless loop cannot freeze the page. `signal` ends it early. */
export async function valuesOf(code: string, signal: AbortSignal): Promise<Values> {
  const worker = new Worker(new URL("./values-worker.ts", import.meta.url), { type: "module" });
  let timer: number | undefined;
  const values = await new Promise<Values>((resolve) => {
    const fail = (failure: string): void => resolve({ failure });
    signal.addEventListener("abort", () => fail("It was stopped."));
    worker.addEventListener("error", ({ message }) => fail(message ?? "The worker did not load."));
    worker.addEventListener("message", ({ data }) => {
      if (data !== "started") resolve(data);
      else timer = window.setTimeout(fail, MOST_SECONDS * 1000, `It was stopped after ${MOST_SECONDS} seconds.`);
    });
    worker.postMessage(code);
  });
  clearTimeout(timer);
  worker.terminate();
  return values;
}
