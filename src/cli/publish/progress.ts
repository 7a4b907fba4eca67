import { formatBytes } from '../../model/bytes.ts'

/** Shows an upload's progress: on one line of a terminal, or in a log as a line for each quarter. */
export function showProgress(total: number) {
  const { stdout } = process
  const step = stdout.isTTY ? 1 : 25
  let shown = -1

  function update(sent: number): void {
    const percent = Math.floor((100 * sent) / total)
    if (Math.floor(percent / step) === shown) return
    shown = Math.floor(percent / step)
    const line = `Uploading: ${percent}% of ${formatBytes(total)}`
    stdout.write(stdout.isTTY ? `\r${line}` : `${line}\n`)
  }
  update(0)
  return { update, end: () => void (stdout.isTTY && stdout.write('\n')) }
}
