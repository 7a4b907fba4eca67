import { z } from 'zod'
import { MAX_URL_LENGTH } from './limits.ts'

export const Key = z
  .string()
  .max(128)
  .regex(
    /^\w[\w.-]*$/,
    'must hold only letters, digits, "_", "." and "-", and start with neither of the last two',
  )

export const text = (maxLength: number) => z.string().trim().min(1).max(maxLength)
export const UrlField = text(MAX_URL_LENGTH)

/** A long description. docs/descriptors.md has its first paragraph, and editors show all of them. */
export const paragraphs = (...texts: string[]) => texts.join('\n\n')
