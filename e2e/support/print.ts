/** The number of sheets in a PDF that Chromium has printed. */
export const sheetsIn = (pdf) => pdf.toString('latin1').match(/\/Type\s*\/Page\b/g).length
