declare const VERSION: string;
declare const BUILD_ID: string;

export const version: string = VERSION;

/** Changes with every change to the source, so that no cache outlives the code that wrote it. */
export const buildId: string = BUILD_ID;
