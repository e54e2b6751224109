import { expect, test } from '../../testing/fixtures.js';

test('each write that shares a commit gets its own result, and is acknowledged only if it stands', async ({
  server,
}) => {
  const { db, groupCommit, config } = server.services;
  const isGrouped = config.database.kind === 'sqlite';
  const handed = new Set();

  const write = (name) =>
    groupCommit.run(async (shared) => {
      handed.add(shared);

      return (await shared.insertInto('installation').values({ name, value: 'x' }).returning('name').execute())[0].name;
    });

  expect(await Promise.all(['a', 'b', 'c'].map(write))).toEqual(['a', 'b', 'c']);
  expect([...handed].map(({ isTransaction }) => isTransaction)).toEqual([isGrouped]);

  // The name in the middle is taken.
  const outcomes = await Promise.allSettled(['d', 'a', 'e'].map(write));
  const acknowledged = outcomes.flatMap(({ value }) => value ?? []);

  expect(acknowledged).toEqual(isGrouped ? [] : ['d', 'e']);
  expect(await write('f')).toBe('f');

  const stored = await db.selectFrom('installation').select('name').where('value', '=', 'x').orderBy('name').execute();

  expect(stored.map(({ name }) => name)).toEqual(['a', 'b', 'c', ...acknowledged, 'f']);
});
