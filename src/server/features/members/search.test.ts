import { expect, test } from '../../testing/fixtures.js';

const NAMES = {
  Núñez: ['nunez', 'NÚÑEZ', 'Nu\u0301n\u0303ez', 'ｎｕｎｅｚ', 'uñ'],
  Großmann: ['grossmann', 'GROẞMANN'],
  'Søren Kjær': ['soren kjaer'],
  Łukasz: ['lukasz'],
  'Nguyễn Đức': ['nguyen duc'],
  'İpek Işık': ['ipek isik', 'IPEK IŞIK'],
  Þórður: ['thordur'],
  Οδυσσέας: ['ΟΔΥΣΣΕΑΣ', 'οδυς', 'οδυσσεασ'],
  Семёнов: ['семенов'],
  'أَحْمَد فاطمة': ['احمد', 'فاطمه', 'احـــمد'],
  'علی کریمی': ['علي كريمي'],
  שָׂרָה: ['שרה'],
  'O’Brien–Lee': ["o'brien-lee"],
  ヤマダ: ['やまだ', 'ﾔﾏﾀﾞ'],
  ヤマタ: ['やまた'],
  कमल: ['कमल'],
  कोमल: ['कोमल'],
  한나: ['한', '한나'.normalize('NFD')],
  하나: ['하'],
};

test('a name is found as a keyboard types it, and another name is not', async ({ tenant }) => {
  const backEnd = await tenant.backEnd('read');
  const found = async (query) =>
    (await backEnd('GET', `/users?${new URLSearchParams({ query })}`)).body.items.map(({ lastName }) => lastName);

  for (const lastName of Object.keys(NAMES)) {
    await tenant.createMember({ lastName, password: undefined });
  }

  await tenant.createMember({ email: 'pat@bücher.example', lastName: 'Doe', password: undefined });

  for (const [name, queries] of Object.entries({ ...NAMES, Doe: ['@bücher', 'bucher.example'] })) {
    for (const query of queries) {
      expect(await found(query), query).toEqual([name]);
    }
  }

  expect(await found('\u0301')).toEqual([]);
});
