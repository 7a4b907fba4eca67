/** JSON that is safe inside a script element, where the HTML parser would act on `<`. */
export const scriptJson = (value: unknown) => JSON.stringify(value).replaceAll('<', '\\u003c')
