import type { Progress } from "../scan/load-portfolio.js";
import { surveyHere } from "../scan/survey-here.js";
import type { Workspace } from "../workspace/workspace.js";
import { cachedAnswer } from "./cached-answer.js";
import type { NextAnswer, NextQuery } from "./next.js";

export async function cachedNext(workspace: Workspace, query: NextQuery, onProgress?: Progress): Promise<NextAnswer> {
  return cachedAnswer(workspace, await surveyHere(workspace), {
    name: "next",
    query,
    answerFrom: async (portfolio) => (await import("./next.js")).planNext(portfolio, query),
    onProgress,
  });
}
