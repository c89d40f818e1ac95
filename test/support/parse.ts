import { parseTasks } from "../../src/lists/parse-tasks.js";

export const parse = (text, rules = {}, marks = {}) => parseTasks(text, { parallelIsP1: true, ...rules }, marks);
export const tasksIn = (text) => parse(text).tasks;
export const titles = (text) => tasksIn(text).map(({ title }) => title);
/** The task that one box with this text gives. */
export const boxed = (text) => tasksIn(`- [ ] ${text}\n`)[0];
