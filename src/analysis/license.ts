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

/** As a README names them. */
const NAMES: Record<string, RegExp> = {
  "AGPL-3.0": /\bAGPL[- ]?v?3|Affero General Public License,? v(?:ersion )?3/i,
  "LGPL-3.0": /\bLGPL[- ]?v?3/i,
  "GPL-3.0": /\bGPL[- ]?v?3|GNU General Public License,? v(?:ersion )?3/i,
  "GPL-2.0": /\bGPL[- ]?v?2|GNU General Public License,? v(?:ersion )?2/i,
  "Apache-2.0": /\bApache(?: License)?,?[- ](?:Version |v)?2/i,
  "MPL-2.0": /\bMPL[- ]?2|Mozilla Public License,? (?:Version )?2/i,
  MIT: /\bMIT\b(?!-0)/,
  ISC: /\bISC\b/,
  "BSD-3-Clause": /\bBSD[- ]3/i,
  "BSD-2-Clause": /\bBSD[- ]2/i,
  Unlicense: /\bThe Unlicense\b/,
};
const HEADING =
  /^#{1,4} [^\p{L}\n]{0,8}(?:licen[cs](?:e|ing|ia)|licença|lizenz|лицензия|(?:开源)?(?:许可证?|协议)|授權(?:條款)?|ライセンス|라이선스)[^\p{L}\n]{0,8}\n+([^\n#]+)/imu;
const SENTENCE =
  /^(?:\W{0,4}Licen[cs]e\W{0,2}:|This (?:project|software|repository) is (?:licensed|released) under)(.+)/im;
const UNDECIDED =
  /\b(?:not|TBD|TODO|e\.g|suggest\w*|recommend\w*|planned|will|likely|specify|choose|add|proprietary|private)\b|建议|待定/i;

/** The licence file has the last word. "ISC" in a manifest shows nothing, since `npm init` writes it unasked. */
export async function licenseOf(inventory: Inventory, atRoot: FoundPackage[], readme: string): Promise<string | null> {
  const [file] = inventory.ownMatching(/^(?:(?:un)?licen[cs]e|copying)(?:[.-][\w.-]+)?$/i);
  const text = file ? ((await inventory.peek(file)).replace(/\s+/g, " ").split(/third.party/i)[0] ?? "") : "";
  const written = file ? Object.keys(LICENSES).find((id) => LICENSES[id]?.test(text)) : undefined;
  const isReserved = !written && /proprietary|all rights reserved/i.test(text);
  const declared = isReserved ? undefined : atRoot.find(({ license }) => license && license !== "ISC")?.license;
  const stated = file || declared ? undefined : statedIn(readme);
  if (stated) return stated;
  if (declared && (!written || declared.includes(written))) return shorten(declared.replace(/\s+/g, " "), 80);
  return written ?? (file ? `see ${file}` : null);
}

/** Only where the README names exactly one, and names it as settled. */
function statedIn(readme: string): string | undefined {
  const line = (HEADING.exec(readme) ?? SENTENCE.exec(readme))?.[1]?.slice(0, 500) ?? "";
  const named = Object.keys(NAMES).filter((id) => NAMES[id]?.test(line));
  return named.length === 1 && !UNDECIDED.test(line) ? named[0] : undefined;
}
