// Runs precompile.py under Pyodide, since only the browser's own Python can write its bytecode.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadPyodide } from "pyodide";

const [wheels, output] = process.argv.slice(2);
const inProject = (/** @type {string} */ path) => new URL(`../${path}`, import.meta.url);
const read = (/** @type {string} */ path) => readFileSync(inProject(path), "utf8");
const pyscript = await import(inProject("node_modules/@pyscript/core/src/stdlib/pyscript.js").href);

const pyodide = await loadPyodide();
pyodide.mountNodeFS("/wheels", wheels);
pyodide.mountNodeFS("/output", output);
pyodide.mountNodeFS("/app", fileURLToPath(inProject("app")));
pyodide.runPython(read("builder/precompile.py"));
await pyodide.globals.get("main")(
  pyodide.toPy(pyscript.default.pyscript),
  read("builder/sitecustomize.py"),
);
