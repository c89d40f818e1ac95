// Usage: npm run fuzz -- [RUNS] [SEED]
import { fuzz } from "./fuzz.js";

const [numRuns = 10_000, seed = Date.now() % 1_000_000] = process.argv.slice(2).map(Number);
console.log(`${numRuns} runs from seed ${seed}`);
await fuzz({ seed, numRuns });
console.log("Nothing found.");
