import type { Progress } from "../backlog/load-portfolio.js";
import { surveyHere } from "../backlog/survey-here.js";
import type { Workspace } from "../workspace/workspace.js";
import { cachedAnswer } from "./cached-answer.js";
import type { NextAnswer, NextQuery } from "./next.js";

export async function cachedNext(workspace: Workspace, query: NextQuery, onProgress?: Progress): Promise<NextAnswer> {
  const found = await surveyHere(workspace);
  return cachedAnswer(workspace, found, {
    name: "next",
    // A note may name the lists that are not read.
    query: [query, found.projects.map(({ otherLists }) => otherLists)],
    answerFrom: async (portfolio) => (await import("./next.js")).planNext(portfolio, query),
    onProgress,
  });
}
