/** @type {import('./index.mjs').Row} */
export const cold = {
  name: 'cold',
  title: 'Cold deep link',
  goal: '1.10x, and ahead of every peer',
  scene: 'tabs',
  delayMs: 150,
  rounds: 11,
  columns: [{ key: 'ready', title: 'Guest has its context, ms', kind: 'time' }],
  async measure(tab) {
    const { contextAt } = await tab.observe('arrivalOf', 1)
    return { ready: contextAt - (await tab.observe('timeOrigin')) }
  },
}
