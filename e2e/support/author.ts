/** For an author's commands, whose Playwright must not take itself for a worker of this one. */
export const AUTHORS_ENV = Object.fromEntries(
  Object.entries(process.env).map(([name, value]) => [
    name,
    /^(TEST_|PW_|NODE_ENV$|npm_(?!config_))/.test(name) ? undefined : value,
  ]),
)
