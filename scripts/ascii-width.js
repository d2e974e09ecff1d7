// Stands in for string-width inside yargs. The real one builds Unicode tables at every start, and our help is ASCII.
export default (text) => text.length;
