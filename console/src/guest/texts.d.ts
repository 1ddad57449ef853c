// vite.config.ts says which sections these have.
declare module '*.json?guest' {
  const texts: object;
  export default texts;
}
