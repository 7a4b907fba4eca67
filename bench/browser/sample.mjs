import { Tab } from './tab.mjs'

/**
 * Opens the row's scene in a fresh tab, and measures it.
 * @param {import('./lab.mjs').Lab} lab
 * @param {import('./rows/index.mjs').Row} row
 * @param {import('./contenders/index.mjs').Contender} contender
 * @param {{ script: string, before(): Promise<void>, after(tab: Tab): Promise<void> }} [witness]
 */
export async function takeSample(lab, row, contender, witness) {
  lab.network.reset(0)
  const tab = await Tab.open(lab, witness ? [witness.script, lab.observer] : [lab.observer])
  try {
    await witness?.before()
    lab.network.reset(row.delayMs)
    await tab.navigate(lab.links.get(`${contender.name}/${row.scene}`) ?? '')

    const values = await row.measure(tab)
    if ((await tab.isolatedFrames()) === 0) throw new Error('No frame had a process of its own.')
    await witness?.after(tab)
    return { values, wasQuiet: tab.wasQuiet }
  } finally {
    await tab.close()
  }
}
