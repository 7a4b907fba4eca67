import { useMutation } from '@tanstack/react-query'
import { useState } from 'react'
import { catalogApi } from '../../api/catalog-client.ts'
import { uploadPackage } from '../../api/upload-client.ts'
import { OrielError } from '../../model/error.ts'
import { MAX_DESCRIPTOR_BYTES, MAX_PACKED_BYTES } from '../../model/limits.ts'

/** The server names the formats among these that it does not read. */
const ARCHIVE_NAME = /\.(tar|t?gz|zip|t?bz2|t?xz|zst|7z)$/i

export interface Upload {
  sent: number
  total: number
}

/** Registers a descriptor's bytes or URL, or an archive. `upload` is set while one is being sent. */
export function useRegistration() {
  const [upload, setUpload] = useState<Upload>()

  async function register(from: Blob | string) {
    if (!(from instanceof File)) return registerDescriptor(from)
    await requireReadable(from)
    if (!ARCHIVE_NAME.test(from.name)) return registerDescriptor(from)
    requireSize(from, 'archive', MAX_PACKED_BYTES)
    const onSent = (sent: number) => setUpload({ sent, total: from.size })
    onSent(0)
    return uploadPackage(from, onSent).finally(() => setUpload(undefined))
  }
  return { registration: useMutation({ mutationFn: register }), upload }
}

function registerDescriptor(from: Blob | string) {
  if (from instanceof Blob) requireSize(from, 'descriptor', MAX_DESCRIPTOR_BYTES)
  return catalogApi.registerApp(from)
}

/** A browser fails to send such a file as though the network were down. */
async function requireReadable(file: File): Promise<void> {
  try {
    await file.slice(0, 1).arrayBuffer()
  } catch {
    const message = `${file.name} cannot be read. If it is a folder, pack it. If it has changed, choose it again.`
    throw new OrielError('invalid-argument', message)
  }
}

/** The server cuts off a large upload, and the browser then reports only a network failure. */
function requireSize({ size }: Blob, noun: string, limit: number): void {
  if (size <= limit) return
  throw new OrielError('too-large', `The ${noun} is over the limit of ${limit / 2 ** 20} MB.`)
}
