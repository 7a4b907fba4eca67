import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

export const HEAP_MB = 128
/** Unlike the heap limit, this limit also counts buffers and thread stacks. */
const MAX_GROWTH_MB = 336

const PRINT_DATA_SIZE = String.raw`/VmData:\s*(\d+)/.exec(fs.readFileSync('/proc/self/status'))[1]`

let idleKb: number | undefined

/**
 * The value for `ulimit -d`. Linux counts the memory that V8 reserves for code and never uses (512
 * MB from Node 24 on), so the limit is added to the size of an idle Node process.
 */
export async function dataLimitKb(): Promise<number> {
  idleKb ??= process.platform === 'linux' ? await measureIdleKb() : 0
  return idleKb + MAX_GROWTH_MB * 1024
}

async function measureIdleKb(): Promise<number> {
  const idle = await promisify(execFile)(process.execPath, ['-p', PRINT_DATA_SIZE], { env: {} })
  return Number(idle.stdout)
}
