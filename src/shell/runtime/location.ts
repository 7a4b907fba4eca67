import { useMemo } from 'react'
import { useLocationProperty } from 'wouter/use-browser-location'
import { type PageAddress, parseAddress } from '../../model/address.ts'

export function useAddress(): PageAddress {
  const href = useLocationProperty(() => location.href)
  return useMemo(() => parseAddress(new URL(href)), [href])
}
