/** The build inlines these files as text. */
declare module "*.sh" {
  const text: string;
  export default text;
}

declare module "*.md" {
  const text: string;
  export default text;
}
