/** The mocked backend's fault switches. Only `npm run dev` serves this path. */
export const FAULTS_PATH = '/-/dev/faults'

export interface Faults {
  latency: boolean
  errors: boolean
  outage: boolean
  expiredSession: boolean
}

export async function readFaults(): Promise<{ faults: Faults; accounts: string[] }> {
  return (await fetch(FAULTS_PATH)).json()
}

export async function writeFaults(faults: Faults): Promise<void> {
  await fetch(FAULTS_PATH, { method: 'PUT', body: JSON.stringify(faults) })
}
