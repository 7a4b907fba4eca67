/** The mocked backend's fault switches. Only `npm run dev` serves this path. */
export const FAULTS_PATH = '/-/dev/faults'

export interface Faults {
  latency: boolean
  errors: boolean
  outage: boolean
  expiredSession: boolean
}
