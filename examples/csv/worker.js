// Reading, sorting and filtering happen here, so that the page keeps scrolling and taking keys.
import { createQuery } from './data/query.js'
import { readSheet } from './data/read.js'

let query

const methods = {
  async read({ blob, ...options }) {
    const sheet = readSheet(new Uint8Array(await blob.arrayBuffer()), options)
    query = createQuery(sheet)
    return sheet
  },
  query: (options) => query(options),
}

self.onmessage = async ({ data: { method, options } }) => {
  try {
    postMessage({ result: await methods[method](options) })
  } catch (error) {
    postMessage({ error })
  }
}
