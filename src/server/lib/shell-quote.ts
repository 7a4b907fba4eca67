export const shellQuote = (word: string) => `'${word.replaceAll("'", "'\\''")}'`
