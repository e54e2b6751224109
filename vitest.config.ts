import { defineConfig } from 'vitest/config';

const shared = { testTimeout: 60_000, hookTimeout: 60_000, isolate: false, maxWorkers: 3 };
const onBothDatabases = ['src/server/**/*.test.ts', 'src/cli/**/*.test.ts'];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: 'sqlite',
          include: [...onBothDatabases, 'src/{verify,contract,react,mcp}/**/*.test.ts'],
        },
      },
      {
        test: {
          ...shared,
          name: 'postgres',
          include: onBothDatabases,
          exclude: [
            'src/cli/servers.test.ts',
            'src/cli/sqlite-files.test.ts',
            'src/cli/config-module.test.ts',
            'src/server/**/{sequences,security-page,layers}.test.ts',
          ],
          globalSetup: 'src/server/testing/postgres.ts',
        },
      },
    ],
  },
});
