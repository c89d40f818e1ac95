/** The build inlines these files as text. */
declare module "*.sh" {
  const text: string;
  export default text;
}

declare module "*.md" {
  const text: string;
  export default text;
}

declare module "*.yml" {
  const text: string;
  export default text;
}

/** The bundle of src/dashboard/page. */
declare module "dashboard-page" {
  export const script: string;
  export const style: string;
}

declare module "*.css";
