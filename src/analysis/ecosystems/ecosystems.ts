import { cabal } from "./cabal.js";
import { cmake } from "./cmake.js";
import { dart } from "./dart.js";
import { deno } from "./deno.js";
import { dotnet } from "./dotnet.js";
import type { Ecosystem } from "./ecosystem.js";
import { go } from "./go.js";
import { gradle } from "./gradle.js";
import { javascript } from "./javascript.js";
import { maven } from "./maven.js";
import { mix } from "./mix.js";
import { php } from "./php.js";
import { python } from "./python.js";
import { ruby } from "./ruby.js";
import { rust } from "./rust.js";
import { sbt } from "./sbt.js";
import { swift } from "./swift.js";
import { zig } from "./zig.js";

/** JavaScript is last: beside another manifest, a package.json mostly serves the tooling. */
export const ECOSYSTEMS: readonly Ecosystem[] = [
  python,
  rust,
  go,
  maven,
  gradle,
  dotnet,
  php,
  ruby,
  dart,
  swift,
  mix,
  sbt,
  zig,
  cabal,
  cmake,
  deno,
  javascript,
];
