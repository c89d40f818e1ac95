// Becomes dist/load.cjs. Compiling the program takes a fifth of a repeat scan, so the build leaves V8's bytecode beside
// it. Another Node finds no file of its name, and compiles as usual.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "program.cjs");
const bytecodeFile = join(__dirname, `program-${process.version}-${process.platform}-${process.arch}.bytecode`);

function compile(cachedData) {
  return new Script(`(function(exports,require){${readFileSync(filename)}\n})`, { filename, cachedData });
}

let program;

function load() {
  if (program) return program;
  program = {};
  compile(existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined).runInThisContext()(program, require);
  return program;
}

module.exports = { bytecodeFile, compile, load };
