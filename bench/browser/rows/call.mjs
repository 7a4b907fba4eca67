/** @type {import('./index.mjs').Row} */
export const call = {
  name: 'call',
  title: 'Call from a guest to its host',
  goal: '1.5x',
  scene: 'tabs',
  delayMs: 0,
  rounds: 11,
  columns: [{ key: 'roundTrip', title: 'Round trip, ms', digits: 3, kind: 'time' }],
  async measure(tab) {
    await tab.observe('arrivalOf', 1)
    await tab.rest()
    return { roundTrip: await tab.observe('ask', 1, 'roundTrip') }
  },
}

/** @type {import('./index.mjs').Row} */
export const declaredCall = {
  ...call,
  name: 'declared-call',
  title: 'Call to a method that an embedding product declares',
  scene: 'embed',
}
