/** For text inside a script element, where the parser would act on `<`. */
export const scriptJson = (value: unknown) => JSON.stringify(value).replaceAll('<', '\\u003c')
