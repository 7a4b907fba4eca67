export const MAX_DESCRIPTOR_BYTES = 2 * 1024 * 1024
export const MAX_DESCRIPTOR_DEPTH = 64
/** The most JSON values or XML elements that a descriptor may have. */
export const MAX_DESCRIPTOR_NODES = 50_000
export const MAX_PACKED_BYTES = 50 * 1024 * 1024
/** The largest file of a repository that an app can read. */
export const MAX_FILE_BYTES = 50 * 1024 * 1024
/** A larger file is not shown as text. */
export const MAX_TEXT_BYTES = 512 * 1024
export const MAX_PATH_LENGTH = 4096
export const MAX_FRAME_HEIGHT = 4000
export const DEFAULT_PANEL_HEIGHT = 160
export const MAX_APPS_PER_TARGET = 200
export const MAX_PATTERN_PATHS = 50
export const MAX_URL_LENGTH = 2048
export const MAX_PRODUCT_BYTES = 256 * 1024
export const MAX_RESOURCE_NAME_LENGTH = 255
/** The most JSON that a page's context, or the data of an event, may take. */
export const MAX_DATA_BYTES = 64 * 1024
export const MAX_SETTING_LENGTH = 1000
export const MAX_SECRET_LENGTH = 4096
export const MAX_REMOTES = 20
export const MAX_REMOTE_HEADERS = 20
export const MAX_REMOTE_BODY_BYTES = 1024 * 1024

/** Requests a minute that one caller may make of one server process. */
export const DEFAULT_RATE_LIMITS = { reads: 6000, writes: 1200 }

export const MAX_TOKEN_NAME_LENGTH = 100

/** The patterns of all of an app's file viewers together. */
export const MAX_VIEWER_PATTERNS = 200
/** A longer path, counted in names, matches no pattern that has a slash. */
export const MAX_PATTERN_DEPTH = 64

/** An embed token mostly travels in a header, and servers limit those to about this. */
export const MAX_TOKEN_LENGTH = 8192
