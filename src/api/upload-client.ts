import { throwUnavailable } from '../model/error.ts'
import type { Registration } from './contract/apps.ts'
import { errorFrom } from './http.ts'

/** Publishes an archive. It uses `XMLHttpRequest`, because `fetch` cannot tell how much has gone. */
export async function uploadPackage(
  archive: Blob,
  onSent: (bytes: number) => void,
): Promise<Registration> {
  const response = await new Promise<Response>((resolve, reject) => {
    const request = new XMLHttpRequest()
    request.open('POST', '/api/v1/packages')
    request.upload.onprogress = ({ loaded }) => onSent(loaded)
    request.onload = () => resolve(new Response(request.responseText, { status: request.status }))
    request.onerror = reject
    request.send(archive)
  }).catch(throwUnavailable)
  if (!response.ok) throw await errorFrom(response)
  return response.json().catch(throwUnavailable)
}
