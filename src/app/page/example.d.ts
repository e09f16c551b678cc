declare module "#embedded/example-table" {
  const text: string;
  export default text;
}
