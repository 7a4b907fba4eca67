/** The fewest and the most characters that a new password may have. */
export const PASSWORD_LENGTH = { min: 12, max: 256 }
