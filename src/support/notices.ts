let listener: (message: string) => void = () => {};

/** The command line prints notices. The library has no listener, and so stays silent. */
export function onNotice(listen: (message: string) => void): void {
  listener = listen;
}

/** Tells the user at once of something that cannot wait for the answer, such as why it is late. */
export function notify(message: string): void {
  listener(message);
}
