/** A lazy chunk, which reads a file by a URL that is relative to the page. */
export const title = await (await fetch('title.txt')).text()
