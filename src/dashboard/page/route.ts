import { useEffect, useState } from "preact/hooks";

/** The whole view lives after the "#", so that Back and bookmarks work on a file. */
export type Route = Partial<
  Record<"view" | "project" | "feature" | "q" | "status" | "priority" | "ready" | "archived" | "criteria", string>
>;

export function linkTo(route: Route): string {
  return `#${new URLSearchParams(Object.entries(route).filter(([, value]) => value))}`;
}

function currentRoute(): Route {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/** `replace` is for typing, which should not leave a step in the history for each letter. */
export function go(route: Route, replace = false): void {
  if (replace) location.replace(linkTo(route));
  else location.hash = linkTo(route);
  dispatchEvent(new Event("hashchange"));
}

export function useRoute(): Route {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const update = (): void => setHash(location.hash);
    addEventListener("hashchange", update);
    update();
    return () => removeEventListener("hashchange", update);
  }, []);
  return hash ? currentRoute() : {};
}
