import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { decodeJwt, jwtVerify } from 'jose'

const encode = (text) =>
  encodeURIComponent(text).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  )

/** Connect's hash of a request, as far as this app's own addresses need it. */
function qshOf({ method, url }) {
  const { pathname, searchParams } = new URL(url)
  searchParams.delete('jwt')
  searchParams.sort()
  const query = [...searchParams].map((pair) => pair.map(encode).join('=')).join('&')
  return createHash('sha256').update([method, pathname, query].join('&')).digest('hex')
}

/** Each install's secret and pushes, by client key, in one JSON file. */
export function openTenants(file) {
  const tenants = new Map(existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : [])
  return {
    tenants,

    save() {
      mkdirSync(dirname(file), { recursive: true })
      writeFileSync(`${file}.new`, JSON.stringify([...tenants]), { mode: 0o600 })
      renameSync(`${file}.new`, file)
    },

    /** The tenant whose host signed this very request, if one did. */
    async authenticate(request) {
      const token = request.query('jwt') ?? request.header('authorization')?.replace('JWT ', '')
      try {
        const tenant = tenants.get(decodeJwt(token).iss)
        const key = Buffer.from(tenant.sharedSecret)
        const { payload } = await jwtVerify(token, key, { algorithms: ['HS256'] })
        return payload.qsh === qshOf(request) ? tenant : undefined
      } catch {
        return undefined
      }
    },
  }
}
