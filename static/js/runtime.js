// Loads the runtime's files, from beside the page or from inside it, and gives them to PyScript.
//
// PyScript and Pyodide ask for everything under a made-up origin, which is answered from memory.
// So the site and the one-file edition start alike, progress is real, and a failure has a name.
const ORIGIN = "https://keyerlab.invalid/";
const WASM = "pyodide.asm.wasm";
const STALL_MS = 60_000;

/** @type {{folder: string | null, sizes: Record<string, number>}} */
export const { folder, sizes } = JSON.parse(document.getElementById("runtime")?.textContent ?? "");

const gunzipped = (/** @type {BlobPart} */ bytes) =>
  new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));

/** A file that is carried inside the one-file edition.
 * @param {string} name */
export function inlined(name) {
  const holder = document.querySelector(`[data-file="${CSS.escape(name)}"]`);
  if (!holder) return new Response("", { status: 404 });
  const text = atob(holder.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return gunzipped(bytes);
}

/** Compiles WebAssembly while it is still arriving.
 * @param {ReadableStream} body */
async function compiled(body) {
  const headers = { "Content-Type": "application/wasm" }; // whatever the host calls it
  try {
    return await WebAssembly.compileStreaming(new Response(body, { headers }));
  } catch (error) {
    if (!(error instanceof WebAssembly.CompileError)) throw error;
    throw new Error("it arrived damaged, or this browser is too old to run it");
  }
}

/** @param {string} name
 * @param {(bytes: number) => void} received */
async function load(name, received) {
  const stalled = new AbortController();
  const watch = () => setTimeout(() => stalled.abort(new Error("the server went quiet")), STALL_MS);
  let watchdog = watch();
  try {
    const response = folder
      ? await fetch(folder + name, { signal: stalled.signal })
      : inlined(name);
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    const counter = new TransformStream({
      transform(chunk, stream) {
        clearTimeout(watchdog);
        watchdog = watch();
        received(chunk.length);
        stream.enqueue(chunk);
      },
    });
    const body = response.body.pipeThrough(counter);
    if (name === WASM) return await compiled(body);
    const bytes = await new Response(body).arrayBuffer();
    // Some hosts unpack a .gz file on the way, so go by its first byte.
    const packed = name.endsWith(".gz");
    if (packed && new Uint8Array(bytes)[0] === 0x1f) return await gunzipped(bytes).arrayBuffer();
    if (packed ? bytes.byteLength < sizes[name] : bytes.byteLength !== sizes[name])
      throw new Error("it arrived damaged");
    return bytes;
  } catch (error) {
    throw new Error(`${name} did not load: ${error instanceof Error ? error.message : error}`);
  } finally {
    clearTimeout(watchdog);
  }
}

/** Begins every download, and returns each file by its address under ORIGIN.
 * @param {(share: number) => void} progress */
function download(progress) {
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let loaded = 0;
  const received = (/** @type {number} */ bytes) => {
    loaded += bytes;
    progress(loaded / total);
  };
  return new Map(
    Object.keys(sizes).map((name) => [ORIGIN + name.replace(/\.gz$/, ""), load(name, received)]),
  );
}

/** Starts PyScript, while the larger files are still arriving. Once they have all come, it gives a
 * function that frees them, for when Python is up.
 * @param {Promise<unknown>} parsed PyScript must not look for its script before the page is whole
 * @param {(share: number) => void} progress */
export async function startPython(parsed, progress) {
  const files = download(progress);
  // Pyodide switches stacks where it can. We have no need, and it crashes some Chromium tabs.
  Reflect.deleteProperty(WebAssembly, "Suspending");
  const bytesOf = async (/** @type {string} */ url) => {
    const file = await files.get(url);
    return file instanceof ArrayBuffer ? file : "";
  };
  const fetchFromNetwork = window.fetch;
  window.fetch = async (resource, options) => {
    const url = resource instanceof Request ? resource.url : String(resource);
    if (!url.startsWith(ORIGIN)) return fetchFromNetwork(resource, options);
    return new Response(await bytesOf(url), { status: files.has(url) ? 200 : 404 });
  };
  // Pyodide takes no ready-made module, but this is its only use of this function.
  WebAssembly.instantiateStreaming = async (_, imports) => {
    const module = /** @type {WebAssembly.Module} */ (await files.get(ORIGIN + WASM));
    return { module, instance: await WebAssembly.instantiate(module, imports) };
  };

  const importModules = async () => {
    /** @type {Record<string, string>} */
    const imports = {};
    for (const url of files.keys()) {
      if (!url.endsWith("js")) continue;
      imports[url] = URL.createObjectURL(
        new Blob([await bytesOf(url)], { type: "text/javascript" }),
      );
    }
    const map = Object.assign(document.createElement("script"), { type: "importmap" });
    map.textContent = JSON.stringify({ imports });
    document.head.append(map);
    // PyScript opens IndexedDB whatever its config says, and dies where storage is blocked.
    const first = ["fake-indexeddb.js", "pyodide.mjs", "pyodide.asm.mjs"];
    await Promise.all([parsed, ...first.map((name) => import(ORIGIN + name))]);
    await import(`${ORIGIN}pyscript.js`);
  };
  await Promise.all([importModules(), ...files.values()]);
  return () => files.clear();
}
