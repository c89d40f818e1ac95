import { shorten } from "../support/text.js";
import type { Inventory } from "./inventory.js";
import type { FoundPackage } from "./packages.js";

/** By words near the top of the text. The first that fits is taken. */
const LICENSES: Record<string, RegExp> = {
  "AGPL-3.0": /^.{0,300}GNU Affero General Public License,? Version 3/i,
  "LGPL-3.0": /^.{0,300}GNU Lesser General Public License,? Version 3/i,
  "LGPL-2.1": /^.{0,300}GNU Lesser General Public License,? Version 2\.1/i,
  "GPL-3.0": /^.{0,300}GNU General Public License,? Version 3/i,
  "GPL-2.0": /^.{0,300}GNU General Public License,? Version 2/i,
  "Apache-2.0": /^(?!.*proprietary).{0,300}Apache License,? Version 2\.0/i,
  "MPL-2.0": /^.{0,300}Mozilla Public License,? (?:Version|v\.) 2\.0/i,
  "MIT-0": /^\W*MIT No Attribution/i,
  MIT: /Permission is hereby granted, free of charge, to any person obtaining a copy of this|^\W*(?:The )?MIT License/i,
  ISC: /Permission to use, copy, modify, and(?:\/or)? distribute this software for any purpose with or without fee is hereby granted, provided|^\W*ISC License/i,
  "BSD-3-Clause": /Redistribution and use in source and binary forms.*endorse or promote|^\W*BSD 3-Clause/i,
  "BSD-2-Clause": /Redistribution and use in source and binary forms|^\W*BSD 2-Clause/i,
  Unlicense: /free and unencumbered software released into the public domain/i,
  "CC0-1.0": /CC0 1\.0 Universal/i,
};

/** The licence file has the last word, since `npm init` writes "ISC" whatever the licence is. */
export async function licenseOf(inventory: Inventory, atRoot: FoundPackage[]): Promise<string | null> {
  const [file] = inventory.matching(/^(?:(?:un)?licen[cs]e|copying)(?:[.-][\w.-]+)?$/i);
  const text = file ? ((await inventory.peek(file)).replace(/\s+/g, " ").split(/third.party/i)[0] ?? "") : "";
  const written = Object.keys(LICENSES).find((id) => LICENSES[id]?.test(text));
  const declared = atRoot.find(({ license }) => license)?.license;
  if (declared && (!written || declared.includes(written))) return shorten(declared.replace(/\s+/g, " "), 80);
  return written ?? (file ? `see ${file}` : null);
}
