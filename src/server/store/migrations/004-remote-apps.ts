export type RemoteAppTables = Record<never, never>

export async function up(): Promise<void> {}
