#!/usr/bin/env node
import { version } from "../support/build-info.js";

const args = process.argv.slice(2);

// Answered before anything else is loaded, since tools ask it to see whether ctx is there.
if (args.length === 1 && args[0] === "--version") process.stdout.write(`${version}\n`);
else await (await import("./run.js")).run(args);
