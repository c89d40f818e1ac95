import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { LiveState, LiveUpdate } from "../data.js";
import { applyUpdate, block } from "./store.js";

const served = block<LiveState | null>("live");

export interface Live extends LiveState {
  isConnected: boolean;
}

/** Follows the server, and renders again at each update. Null in a page that was written to a file. */
export function useLive(isLoaded: boolean): Live | null {
  const [live, setLive] = useState(served && { ...served, isConnected: true });
  const focused = useRef<Element | null>(null);

  useEffect(() => {
    if (!served || !isLoaded) return;
    let state = served;
    let events: EventSource | undefined;
    // A browser allows few connections to one server, so a hidden tab gives up its own.
    const connect = (): void => {
      events?.close();
      if (document.hidden) return;
      events = new EventSource(`events?version=${state.version}`);
      events.onopen = () => setLive({ ...state, isConnected: true });
      events.onerror = () => {
        setLive({ ...state, isConnected: false });
        // The browser itself gives up after an answer such as 503.
        if (events?.readyState === EventSource.CLOSED) setTimeout(connect, 1000);
      };
      events.onmessage = ({ data }) => {
        const update: LiveUpdate = JSON.parse(data);
        if (update.state.build !== served.build) return location.reload();
        focused.current = document.activeElement;
        applyUpdate(update);
        state = update.state;
        setLive({ ...state, isConnected: true });
      };
    };
    document.addEventListener("visibilitychange", connect);
    connect();
  }, [isLoaded]);

  useLayoutEffect(() => {
    if (focused.current && document.activeElement === document.body) refocus(focused.current);
    focused.current = null;
  }, [live]);
  return live;
}

/** A row that moves loses the focus, and one that moves to another card is made anew. */
function refocus(old: Element): void {
  const isSame = (element: Element): boolean => element.outerHTML === old.outerHTML;
  const heir = old.isConnected ? old : [...document.querySelectorAll(old.tagName)].find(isSame);
  ((heir ?? document.querySelector("main")) as HTMLElement).focus({ preventScroll: true });
}
